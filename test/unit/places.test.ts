import assert from "node:assert/strict";
import { searchZones } from "../../server/src/features/zone-search";
import { cityOf, zoneDatabase } from "../../server/src/zone/iana/database";
import { choicesFor, isPlace, resolvePlace } from "../../server/src/zone/places/resolve";

const cities = (zones) => zones.map(({ name }) => cityOf(name));
const pairs = (text: string) =>
  text
    .trim()
    .split(/\s*[;\n]\s*/)
    .map((pair) => pair.split(" = "));

describe("the first hit of a search", () => {
  for (const [query, city] of pairs(`
    india = Kolkata; ind = Kolkata; uk = London; new york = New York; new y = New York; NEWYORK = New York
    usa = New York; germany = Berlin; Deutschland = Berlin; munich = Berlin; München = Berlin; mumbai = Kolkata
    beijing = Shanghai; china = Shanghai; japan = Tokyo; são paulo = Sao Paulo; brazil = Sao Paulo; zürich = Zurich
    texas = Chicago; california = Los Angeles; arizona = Phoenix; seattle = Los Angeles; queensland = Brisbane
    australia = Sydney; russia = Moscow; canada = Toronto; mexico = Mexico City; spain = Madrid; iceland = Reykjavik
    kiev = Kyiv; calcutta = Kolkata; holland = Amsterdam; turkey = Istanbul; uae = Dubai; korea = Seoul
    cet = Berlin; est = New York; pst = Los Angeles; ist = Kolkata; sgt = Singapore; utc = UTC
    utc+5:30 = Kolkata; +0545 = Kathmandu; GMT-3 = Sao Paulo; UTC+9 = Tokyo; UTC-12 = GMT+12
    W. Europe Standard Time = Berlin; Romance Standard Time = Paris; pacific time = Los Angeles; US/Eastern = New York
    Europe/Ber = Berlin; america/los = Los Angeles; Europe/Lisbon = Lisbon; buenos = Buenos Aires`)) {
    it(`is ${city} for ${query}`, () => assert.equal(cities(searchZones(query))[0], city));
  }
  it("is the zone itself for each zone's name", () => {
    for (const zone of zoneDatabase().places) assert.equal(searchZones(zone.name)[0], zone);
  });
});

describe("a place", () => {
  for (const [text, expected] of pairs(`
    Tbilisi, Georgia = Tbilisi; Atlanta, Georgia = New York; Portland, Maine = New York; London, Ontario = Toronto
    Perth, Australia = Perth; Asia/Beijing = Shanghai; Hawaii = Honolulu; Eastern Australia = Sydney,Brisbane
    (UTC+02:00) Athens, Istanbul = Athens; Athens, Istanbul = Athens,Istanbul; Russia (UTC+5) = Yekaterinburg
    Mountain Time (Arizona) = Phoenix; New Zealand = Auckland,Chatham; Ciudad Juárez = Ciudad Juarez; Greece (MSK) = Athens`)) {
    it(`is ${expected} for ${text}`, () => {
      assert.deepEqual([isPlace(text), cities(choicesFor(text)).join()], [true, expected]);
    });
  }
  it("is in doubt for an ambiguous or a common word, which has choices", () => {
    for (const text of [
      "Georgia",
      "Washington",
      "San Jose",
      "Mobile",
      "CA",
      "Europe",
      "IST",
      "Berlin, Narnia",
    ])
      assert.equal(resolvePlace(text)?.isSure, false, text);
    assert.deepEqual(cities(choicesFor("georgia")), ["Tbilisi", "New York"]);
  });
  it("is not named by prose", () => {
    const prose = [
      "Set the zone to Berlin",
      "e.g. Europe/Berlin",
      "Canada, except Yukon",
      "Moscow (2010)",
      "",
      "zone",
    ];
    for (const text of prose) assert.equal(resolvePlace(text), undefined, text);
  });
  it("keeps what is said of DST", () => {
    for (const text of ["Berlin (no DST)", "Berlin w/o daylight saving time", "Berlin, DST off"])
      assert.equal(resolvePlace(text)?.dst, "none", text);
    assert.equal(resolvePlace("Europe/Berlin", "no DST")?.dst, "none");
    assert.equal(resolvePlace("Berlin with DST")?.dst, undefined);
  });
  it("is known for each of IANA's countries", () => {
    for (const zone of zoneDatabase().places.filter(({ country }) => country))
      assert.ok(resolvePlace(zone.country)?.zones.includes(zone), zone.country);
  });
});
