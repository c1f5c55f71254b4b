"""All that our style sheets and scripts know of Streamlit's markup. They write `:--app` for the selector of "app".

None of it is Streamlit's public interface. `tests/ui/frame/test_markup.py` names what a new version has dropped.
"""

import re

TEST_IDS = {
    "alert": "stAlert",
    "app": "stApp",
    "button": "stButton",
    "caption": "stCaptionContainer",
    "code": "stCode",
    "column": "stColumn",
    "download": "stDownloadButton",
    "element": "stElementContainer",
    "fold": "stExpander",
    "full-screen": "stFullScreenFrame",
    "grid": "stDataFrame",
    "header": "stHeader",
    "heading": "stHeading",
    "help": "stTooltipIcon",
    "html": "stHtml",
    "link": "stPageLink",
    "main": "stMain",
    "markdown": "stMarkdown",
    "multiselect": "stMultiSelect",
    "own-menu": "stMainMenuPopover",
    "own-menu-button": "stMainMenuButton",
    "page": "stMainBlockContainer",
    "plotly": "stPlotlyChart",
    "popover": "stPopoverBody",
    "popover-button": "stPopoverButton",
    "row": "stHorizontalBlock",
    "skeleton": "stSkeleton",
    "slider-value": "stSliderThumbValue",
    "stack": "stVerticalBlock",
    "submit": "stFormSubmitButton",
    "tabs": "stTabs",
    "toolbar": "stElementToolbar",
    "toolbar-button": "stElementToolbarButton",
    "typing-hint": "InputInstructions",
    "upload": "stFileUploaderDropzone",
    "upload-words": "stFileUploaderDropzoneInstructions",
    "view-host": "stBidiComponentIsolated",
    "wrapper": "stLayoutWrapper",
}
# Selectors hold no quotes, so that they fit into any string of a script.
SELECTORS = {name: f"[data-testid={test_id}]" for name, test_id in TEST_IDS.items()} | {
    "connected": "[data-test-connection-state=CONNECTED]",
    "primary": "[data-testid^=stBaseButton-primary]",
    "running": "[data-test-script-state=running]",
    "segment": "[data-variant=segmented_control]",
    "theme-item": "[data-testid^=stMainMenuItem-theme-]",
}


def with_selectors(source: str) -> str:
    return re.sub(r":--([a-z][a-z-]*)", lambda match: SELECTORS[match[1]], source)
