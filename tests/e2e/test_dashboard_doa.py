"""DOA positions on the dashboard, in Chromium."""

import pytest
from selenium.webdriver.support.select import Select

from activations import send
from medium_orbits import GALILEO, copies
from samples import BEACON, SITE

pytestmark = pytest.mark.xdist_group("browser")


def test_a_beacons_fixes_lead_to_their_satellites_and_come_live(page, serve):
    station = serve(f"[station]\nat = {SITE}")
    station.post("orbits", GALILEO)
    send(station, copies(minutes=10))
    page.open(station, f"beacons/{BEACON}")
    page.see("DOA position")
    page.see("Live")
    send(station, copies(minutes=10, after=10))
    page.see("2023-08-17 09:10", "[aria-label='DOA fixes']")

    fix = station.items("solutions", method="doa")[-1]
    page.find("[aria-label='DOA fixes'] a").click()
    page.see("DOA fix, 2023-08-17 09:10", "h1")
    page.see("Frequency, Hz")
    assert page.texts("[aria-label=Satellites] td:first-child") == fix["satellites"]
    assert page.run("return document.querySelectorAll('.sky .satellite').length") == len(
        fix["satellites"])
    page.open(station, "incidents/1")
    page.see("95 % within", "[aria-label=Incident]")
    page.see("No reference beacon proves the station's place", "[aria-label=Incident]")
    page.see("ESTIMATED ERROR 1 NMS")
    page.see("NO REFERENCE BEACON PROVES THE LUT")


def test_a_doa_campaign_is_planned_made_and_judged_by_windows(page, serve):
    station = serve("[solver]\nwindow_s = 120")
    station.post("orbits", GALILEO)
    send(station, copies(minutes=55, after=2))
    page.open(station, "campaigns/new")
    page.fill(hex_id=BEACON, lat=43.559, lon=1.478)
    method = Select(page.find("select[name=method]"))
    assert method.first_selected_option.get_attribute("value") == "doa"
    assert "windows needed" in page.text("form") and "S13" not in page.text("form")
    method.select_by_value("doppler")
    page.see("Such as S13", "form")
    method.select_by_value("doa")
    page.click("Use this span")
    page.see("Over the beacon at 2023-08-17 09:00 UTC")
    page.click("Create campaign")
    page.see("6 of 6 qualifying windows")
    page.see("PASS")
    page.click("Waive", "[aria-label=Windows]")
    page.fill(reason="no power")
    page.click("Waive window")
    page.see("5 of 5 qualifying windows")
    assert "pass" not in page.text("main")

    row = station.get("campaigns/1/summary")["passes"][2]
    page.click("2023-08-17 09:20:00", "[aria-label=Windows]")
    page.see(f"{row['bursts']}, of which", "[aria-label=Solution]")
