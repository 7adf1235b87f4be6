"""A project's pages: its forms, beside a colleague, on a phone and with a token that only reads."""

import pytest
from selenium.webdriver.common.keys import Keys

from browser import panel
from projects import REFERENCE, Project, zipped
from qualitative import BEACON, DAY, NEIGHBOUR
from test_dashboard import ADMIN, MARKUP, READ, TOKENS, sign_in
from test_measure import HEX_ID, beacon_host

pytestmark = pytest.mark.xdist_group("browser")

POWER, ANTENNA = panel("1. Power output"), panel("15. Antenna characteristics")


def test_an_entry_survives_a_refresh_and_never_replaces_a_colleagues_unseen(page, station):
    project = Project(station)
    page.open(station, f"projects/{project.id}")
    page.fill(find="power rise")
    page.click("Enter", POWER)
    page.fill(minimum="0,4", ambient="soon", evidence=MARKUP)
    page.click("Save", "dialog")
    page.see("soon", "dialog [name=ambient] + .mistake")

    project.add("entered 1.power_rise", ambient="0.7", maximum="0.9", evidence=MARKUP)
    page.see("0.9", POWER)
    page.fill(ambient="6")
    page.click("Save", "dialog")
    page.see("ambient to “0.7”", "dialog [name=ambient] + .mistake")
    assert project.section("entered 1.power_rise")["keys"]["ambient"] == "0.7"
    assert page.find("[name=maximum]").get_attribute("value") == "0.9"
    page.click("Save", "dialog")
    page.see("Fail", POWER + " table")
    assert project.section("entered 1.power_rise")["keys"] == {
        "minimum": "0,4", "ambient": "6", "maximum": "0.9", "evidence": MARKUP}
    page.see(MARKUP, POWER)
    assert page.find("[name=find]").get_attribute("value") == "power rise"

    page.driver.refresh()
    page.click("Failed 1")
    assert page.texts(".f1 h3") == ["1. Power output"]


def test_declarations_are_merged_with_a_colleagues(page, station):
    project = Project(station)
    project.add("declaration Battery", Cells="6", Chemistry="LiMnO2")
    page.open(station, f"projects/{project.id}/papers")
    declarations = "section[aria-label*=declarations]"
    page.click("Edit", declarations)
    page.fill(items="Cells = 4\nChemistry")
    page.click("Save", "dialog")
    page.see("not “Chemistry”", ".mistake")
    project.change("declaration Battery", keys={"Maker": "A cell works"})
    page.fill(items="Cells = 4")
    page.click("Save", "dialog")
    page.see("Maker to “A cell works”", "dialog")
    page.click("Save", "dialog")
    page.see("Cells: 4", declarations)
    assert project.section("declaration Battery")["keys"] == {"Cells": "4", "Maker": "A cell works"}

    page.click("Remove", declarations)
    project.change("declaration Battery", keys={"Cells": "5"})
    page.click("Remove", "dialog")
    page.see("Cells to “5”", "dialog")
    assert project.section("declaration Battery")


def test_an_upload_takes_no_other_files_place_and_says_what_is_wrong(page, station, tmp_path):
    project = Project(station)
    project.upload("results.csv", REFERENCE / "coding.csv")
    project.add("coding", file="results.csv")
    sheet = tmp_path / "results.csv"
    sheet.write_text("Nothing that an antenna's table has\n")
    page.open(station, f"projects/{project.id}")
    page.click("Upload sheet", ANTENNA)
    page.fill(file=sheet, dates="never")
    page.click("Upload", "dialog")
    page.see("never", "dialog [name=dates] + .mistake")
    assert [file["name"] for file in project.get()["files"]] == ["results.csv"]
    page.fill(dates="2026-12-03", power=37, **{"eol-power": 36})
    page.click("Upload", "dialog")
    page.see("cannot be used", "dialog [name=file] + .mistake")

    page.find("[name=file]").clear()
    page.fill(file=REFERENCE / "antenna.csv")
    page.click("Upload", "dialog")
    page.see_none("dialog")
    assert {heading: one["error"] for heading, one in project.outcomes().items()} == {
        "beacon": None, "antenna": None, "coding": None}
    page.click("Inputs")
    page.click("Delete", panel("Files"))
    page.see("2-results.csv", "dialog")
    page.click("Delete file")
    page.see_none("dialog")
    assert {file["name"] for file in project.get()["files"]} == {"antenna.csv", "results.csv"}


def test_campaigns_join_and_an_issue_is_what_was_seen(page, station):
    project = Project(station)
    project.add("unit A", id=BEACON)
    for _ in range(2):
        station.post("campaigns", {**DAY, "configuration": "7"})
    page.open(station, f"projects/{project.id}/inputs")
    for number in (2, 1):
        page.click("Join a campaign")
        page.find("dialog select")
        page.click("Join", "dialog")
        page.see(f"Campaign {number} · unit A", panel("Sheets"))
    assert project.section("satellite 7, campaign 1")["campaign"] == 1
    station.post("campaigns/2/close")
    page.click("Table F.1", ".pages")
    page.click("Follow campaign 1")
    page.see("Campaign 1", "h1")
    page.click(f"Project {project.id}", ".heading")
    page.click("Inputs")

    project.remove("satellite 7")
    project.remove("satellite 7, campaign 1")
    page.see("No sheet yet")
    page.click("Issue report")
    project.add("protection", seconds="60", evidence="The maker's notes")
    page.click("Issue and freeze")
    page.see("has just changed the project", "dialog")
    page.see("The verdict will be FAIL", "dialog")
    assert project.get()["issues"] == []


def test_an_imported_project_on_a_phone_by_keyboard_and_for_a_reader(page, serve, tmp_path):
    station = serve(TOKENS, token=ADMIN)
    archive = tmp_path / "plb.zip"
    archive.write_bytes(zipped({
        "dossier.ini": f"[beacon]\nmodel = {MARKUP}\nclass = 2\nsimulated = yes\n"
                       f"[unit {MARKUP}]\n[electrical ambient]\nfile = ambient.jsonl\n",
        "ambient.jsonl": (REFERENCE / "electrical-ambient.jsonl").read_bytes()}))
    page.resize(360, 740)
    page.prefer("dark")
    page.open(station, "projects")
    sign_in(page, ADMIN)
    page.click("Import")
    page.fill(file=archive)
    page.click("Import", "dialog")
    page.see(MARKUP, "h1")
    page.see("Simulated", ".heading")

    page.find(POWER + " h3 button").send_keys(Keys.ENTER)
    page.see("36.90 to 36.95", POWER)
    assert page.run("return document.activeElement.ariaExpanded") == "true"
    page.click("Sign out")
    sign_in(page, READ)
    for tab, text in [("Table F.1", "Power output"), ("Inputs", "ambient.jsonl"),
                      ("Papers", MARKUP), ("Reports", "Export folder")]:
        page.click(tab, ".pages")
        page.see(text, "main .panel")
        if tab == "Table F.1":
            page.click("1. Power output")
        assert page.run("return [document.documentElement, ...document.querySelectorAll("
                        "'.scrolls')].every(e => e.scrollWidth <= e.clientWidth)")
        assert not {"Enter", "Edit", "Add", "Remove", "Issue report", "Start bench test",
                    "Upload sheet", "Delete project"} & set(page.texts("main :is(a, button)"))
        assert not page.texts("main img")


def test_a_sheet_and_a_bench_test_take_each_others_place(page, station):
    project = Project(station, channel=406.037)
    station.post("bursts", beacon_host("--duration", 170).stdout)
    station.post("bench-tests", {"hex_id": HEX_ID, "run": "restart", "project": project.id,
                                 "from": DAY["from"], "to": DAY["to"]})
    page.open(station, f"projects/{project.id}?open=17")
    page.find("[aria-label^='Upload sheet: No sky, after']").send_keys(Keys.ENTER)
    page.see("takes the place of bench test 1", "dialog")
    page.fill(file=REFERENCE / "restart.csv", activated=DAY["from"])
    page.click("Upload", "dialog")
    page.see_none("dialog")
    page.click("Inputs")
    page.see("restart.csv", panel("Sheets"))
    page.click("Use", panel("Bench tests"))
    page.click("Use it")
    page.see("Bench test 1", panel("Sheets"))
    assert project.section("restart")["keys"] == {}

    page.click("Add a sheet")
    page.choose(part="coding")
    page.click("Next", "dialog")
    page.fill(label="second", file=REFERENCE / "coding.csv")
    page.click("Upload", "dialog")
    page.see("Coding samples, second", panel("Sheets"))
    page.click("Reports")
    page.click("Delete project")
    page.click("Delete project", "dialog")
    page.see("No project yet")


def test_a_campaign_of_the_wrong_unit_is_not_left_behind(page, station):
    project = Project(station)
    project.add("unit A", id=HEX_ID)
    project.add("unit B", id=BEACON)
    page.open(station, f"campaigns/new?project={project.id}")
    page.fill(hex_id=NEIGHBOUR, lat=DAY["lat"], lon=DAY["lon"])
    page.click("Create campaign")
    page.see(f"A is {HEX_ID}", "[name=unit] + .mistake")
    page.choose(unit="B")
    page.click("Create campaign")
    page.see("· unit B")
    assert [campaign["hex_id"] for campaign in station.items("campaigns")] == [BEACON]
