// What the sources of place names lack. Zones are given by the last part of their names.

/** `name, name = zone zone` */
export const MORE_CITIES = `
  Wien = Vienna; München, Muenchen, Köln, Koeln, Nürnberg = Berlin; Praha, Prag = Prague; Roma, Milano, Torino = Rome;
  Warszawa = Warsaw; Lisboa = Lisbon; Bruxelles, Brussel = Brussels; København = Copenhagen; Göteborg, Gothenburg = Stockholm;
  Genève, Zuerich = Zurich; Beograd = Belgrade; București = Bucharest; Athina = Athens; Den Haag = Amsterdam;
  Moskva, Moskau, Москва = Moscow; Kiew, Київ, Киев = Kyiv; Ekaterinburg = Yekaterinburg; Bombay, Bangalore, Madras = Kolkata;
  Peking, 北京, 上海, 北京时间 = Shanghai; 台北 = Taipei; 東京 = Tokyo; 서울 = Seoul; Nur-Sultan = Almaty; Ho Chi Minh City = Ho_Chi_Minh;
  NYC, New York City, Washington DC = New_York; Ciudad de México, CDMX = Mexico_City; Sri Jayawardenepura = Colombo;
  Petropavlovsk-Kamchatsky = Kamchatka; Nuku'alofa = Tongatapu; Fernando de Noronha = Noronha; Eniwetok = Kwajalein`;

export const MORE_STATES = `
  England, Scotland, Wales, Northern Ireland = London; Bavaria = Berlin; Newfoundland = St_Johns; Labrador = Goose_Bay St_Johns;
  Canary Islands, Canaries, Canarias = Canary; Aleutian Islands, Aleutians = Adak; Easter Island, Rapa Nui = Easter;
  Chatham Islands, NZ-CHAT = Chatham; Lord Howe Island = Lord_Howe; Line Islands = Kiritimati; Phoenix Islands = Kanton;
  Marquesas Islands = Marquesas; Midway Island = Midway; Wake Island = Wake; Navajo, Navajo Nation = Denver; Xinjiang = Urumqi Shanghai;
  Baker Island, Howland Island, International Date Line West, Anywhere on Earth = GMT+12; Crimea = Simferopol;
  NSW = Sydney; QLD = Brisbane`;

/** `name, name = code` */
export const MORE_COUNTRY_NAMES = `
  UK, GB, GB-Eire, Britain, Great Britain, British = GB; US, USA, United States of America = US; UAE, Emirates = AE; NZ = NZ;
  AU, Aus, Australian = AU; Canadian = CA; Mexican = MX; Russian Federation, Russian = RU; Holland = NL; Eire = IE; PRC = CN; ROC = TW; ROK = KR;
  Korea = KR; Burma = MM;
  Turkey = TR; Ivory Coast = CI; Swaziland = SZ; Macedonia = MK; Cabo Verde = CV; Bosnia = BA; Vatican = VA; Kosovo = RS;
  Congo = CG; Congo, DR Congo, DRC = CD; America Samoa = AS; Virgin Islands = VI; Falklands = FK; Faroes = FO; Trinidad = TT`;

/** Other places that are so called, and as well known as the one that the sources give. */
export const RIVALS = `
  Christmas Island = Kiritimati; Samoa = Pago_Pago; Portland = New_York; Victoria = Vancouver;
  Washington = New_York`;

/** What people mean by these goes beyond what CLDR does. */
export const MORE_TIMES = `
  Western Europe, West Europe, Western European, Western European Time = Lisbon London Dublin Berlin; Central Europe, Central European = Berlin Algiers;
  Eastern Europe, East Europe, Eastern European = Kyiv Athens Chisinau Kaliningrad Minsk Moscow Warsaw;
  Gulf = Dubai Riyadh; Arabia = Riyadh Dubai; Indochina = Bangkok; Benelux = Brussels; Scandinavia = Stockholm Helsinki;
  Coordinated Universal Time, Universal Coordinated Time, Universal Time, Zulu = UTC`;

/** Words that are more often something else than a place: they never make a label on their own. */
export const COMMON_WORDS = `
  aurora bath casey center centre christmas colon concord davis easter enterprise eureka factory general george
  hue independence liberty man mary mercedes mesa metro midway mission mobile nice oral orange orion
  palmer para reading resolute reunion salem sale split stanley sur surprise temple troll universal university van victoria
  virgin vladimir wake wa male acre bar pest tours marathon progress saga`;

/** The languages whose names for all countries are known. Each country is also known in its own. */
export const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl"];
