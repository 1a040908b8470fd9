"""The web page's own text. Fields in braces are kept for its script to fill."""

from calc_core.messages import say
from service.web.bench_words import bench_words
from service.web.examples import example_words
from workers.reports.words import report_words


def page_words() -> dict[str, str]:
    return report_words() | _form() | _jobs() | _troubles() | bench_words() | example_words()


def _form() -> dict[str, str]:
    return {
        "tagline": say("Structural verification of IFC models"),
        "new_check": say("Check a model"),
        "drop": say("Drop an IFC file here, or choose one"),
        "drop_hint": say("IFC2X3, IFC4 or IFC4X3, plain or zipped"),
        "same_model": say("The model of the earlier job. Choose a file to replace it."),
        "other_model": say("Choose a file to replace it."),
        "settings": say("Settings"),
        "short_form": say("Short form"),
        "settings_file": say("Settings file"),
        "optional": say("Every field is optional. What has to be guessed is said in the report."),
        "code": say("Standard"),
        "grade": say("Steel grade, where the model has none"),
        "floors": say("Floors"),
        "roof": say("Roof"),
        "dead": say("Added dead load"),
        "live": say("Live load"),
        "use": say("Use"),
        "office": say("Offices"),
        "residential": say("Homes"),
        "shop": say("Shops"),
        "storage": say("Storage"),
        "garage": say("Garage"),
        "wind": say("Wind, to NBR 6123"),
        "v0": say("Basic speed V₀"),
        "terrain": say("Terrain category"),
        "terrain_I": say("Open water"),
        "terrain_II": say("Open country"),
        "terrain_III": say("Suburbs"),
        "terrain_IV": say("Towns"),
        "terrain_V": say("City centres"),
        "a_number": say("A number, such as 2.5"),
        "choose_settings": say("Choose a TOML file"),
        "settings_text": say("Or write the settings here"),
        "own_forces": say("Use your own design forces"),
        "forces_hint": say("A SAF workbook or a CSV table"),
        "remove": say("Remove"),
        "run": say("Run the check"),
        "key": say("API key"),
        "key_hint": say("This server needs a key. It is kept only until you close this tab."),
        "use_key": say("Use this key"),
    }


def _jobs() -> dict[str, str]:
    return {
        "welcome": say("What you get"),
        "gives_report": say("A report with a 3D view and a calculation sheet for each member."),
        "gives_ifc": say("Your IFC model, with the results on its members."),
        "gives_bcf": say("A BCF topic for each failure, and a table for Excel."),
        "uploading": say("Sending the model"),
        "queued": say("Waiting its turn"),
        "running": say("Running"),
        "reading": say("Reading the model"),
        "analysing": say("Analysing"),
        "checking": say("Checking members"),
        "writing": say("Writing the results"),
        "failed": say("Stopped"),
        "bad_input": say("Input error"),
        "details": say("Most used members, and what is open"),
        "cancelled": say("Cancelled"),
        "cancel": say("Cancel"),
        "open_report": say("Open the report"),
        "download": say("Download"),
        "file_ifc": say("IFC with results"),
        "file_report": say("Report"),
        "file_bcf": say("BCF topics"),
        "file_csv": say("Member table (CSV)"),
        "file_results": say("All results (JSON)"),
        "again": say("Run again with changes"),
        "delete": say("Delete"),
        "confirm_delete": say("Delete this job and its files?"),
        "notes": say("Guessed or not checked"),
        "earlier": say("Jobs"),
        "no_jobs": say("No job has been run yet."),
        "older": say("Show older jobs"),
        "loading": say("Loading the report"),
    }


def _troubles() -> dict[str, str]:
    return {
        "no_model": say("Choose an IFC file first."),
        "unreachable": say("The server cannot be reached. Check that it is running."),
        "unreadable": say(
            "{name} cannot be read. If it has changed, choose it again.", name="{name}"
        ),
        "wrong_key": say("The server does not accept this key."),
        "too_large": say("The file is larger than this server accepts."),
        "refused": say("The server answered with error {status}.", status="{status}"),
        "needs_script": say("This page needs JavaScript."),
    }
