import streamlit as st

from iwdcore.lessons.methods import _ants
from iwdcore.ui.frame.base._assets import read_asset
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import page_link, start_page
from iwdcore.ui.frame.state._address import write_address
from iwdcore.ui.frame.state._instances import OWN, chosen_instance
from iwdcore.ui.frame.teaching._lesson import prose
from iwdcore.ui.methods import _setup
from iwdcore.ui.methods._figures import colonies, stepper

start_page("methods")
st.html(f"<style>{read_asset('methods_page.css')}</style>")
_setup.read_link()

section = _setup.choose_section()
with st.container(key="methods_choices", horizontal=True, vertical_alignment="center"):
    source = _setup.choose_colony() if section == _setup.ANTS else _setup.choose_source(section)
    settings = _setup.settings_inputs(section, source)

call = None
if section == _setup.ANTS:
    call = colonies(chosen_instance(source), settings.seed, source == OWN)
    prose(t("methods.page.ants_about", most=_ants.MAX_JOBS, walkers=_ants.WALKERS))
    query = {"study": "compare", "algorithms": ",".join(_ants.COLONIES), "instances": source}
    page_link("experiments", t("methods.page.ants_compare"), query)
elif source == _setup.TYPED:
    box, figure = st.columns([1, 5.5])
    with box:
        instance = _setup.typed_instance()
    if instance:
        with figure:
            call = stepper(instance, section, settings, is_own=True)
else:
    call = stepper(_setup.ready_instance(source), section, settings, source == OWN)
write_address(_setup.address(section, source, settings))

if call:
    st.caption(t("methods.page.call"))
    st.code(call, wrap_lines=True)
