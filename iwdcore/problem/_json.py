"""An instance as JSON values, for links and run files. Saved ones depend on this form: only add to it."""

from typing import Any

from iwdcore._errors import refusal
from iwdcore.problem._catalogue import entries, load_instance
from iwdcore.problem._instance import Instance


def instance_to_json(instance: Instance) -> dict[str, Any]:
    data: dict[str, Any] = {
        "name": instance.name,
        "job_names": list(instance.job_names),
        "machine_names": list(instance.machine_names),
        "times": instance.times.tolist(),
    }
    if instance.due_dates is not None:
        data["due_dates"] = instance.due_dates.tolist()
    return data | ({"due_dates_generated": True} if instance.due_dates_generated else {})


def instance_from_json(data: Any) -> Instance:
    """Only an unchanged bundled instance gets a best known value, and gets it from the catalogue."""
    if not isinstance(data, dict) or not isinstance(data.get("name"), str):
        raise refusal("errors.instance.not_table")
    name = data["name"]
    given: dict[str, Any] = {key: data.get(key) for key in ("job_names", "machine_names", "due_dates")}
    generated = data.get("due_dates_generated", False)
    instance = Instance(data.get("times"), name=name, due_dates_generated=generated, **given)
    return load_instance(name) if name in entries() and instance == load_instance(name) else instance
