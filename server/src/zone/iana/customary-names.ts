// Abbreviations that firmware uses and IANA does not, mostly because it turned them into numbers in 2017.

/** `standard[/summer] zone…`, where a zone is given by its city. */
const NAMES = `
  ACT Rio_Branco, ACWST Eucla, AFT Kabul, ALMT Almaty, AMT/AMST Manaus Yerevan, ANAT/ANAST Anadyr, AQTT Aqtobe,
  ART/ARST Buenos_Aires, AST Riyadh Baghdad, AZOT/AZOST Azores, AZT/AZST Baku, BDT Dhaka, BNT Brunei, BOT La_Paz,
  BRT/BRST Sao_Paulo, BST Dhaka, BTT Thimphu, CCT Cocos, CHAST/CHADT Chatham, CHUT Chuuk, CKT Rarotonga,
  CLT/CLST Santiago, COT Bogota, CVT Cape_Verde, CXT Christmas, EAST/EASST Easter, ECT Guayaquil,
  EGT/EGST Scoresbysund, FET Minsk, FJT/FJST Fiji, FKT/FKST Stanley, FNT Noronha, GALT Galapagos, GAMT Gambier,
  GET Tbilisi, GFT Cayenne, GILT Tarawa, GST Dubai South_Georgia, GYT Guyana, HAST/HADT Adak Honolulu, HOVT/HOVST Hovd,
  ICT Bangkok, IOT Chagos, IRKT/IRKST Irkutsk, IRST/IRDT Tehran, KGT Bishkek, KOST Kosrae, KRAT/KRAST Krasnoyarsk,
  LHST/LHDT Lord_Howe, LINT Kiritimati, MAGT/MAGST Magadan, MART Marquesas, MET/MEST Berlin, MEZ/MESZ Berlin,
  MHT Majuro, MMT Yangon, MSK/MSD Moscow, MUT Mauritius, MVT Maldives, MYT Kuala_Lumpur, NCT Noumea,
  NFT/NFDT Norfolk, NOVT/NOVST Novosibirsk, NPT Kathmandu, NRT Nauru, NUT Niue, OEZ/OESZ Athens, OMST/OMSST Omsk,
  PET Lima, PETT/PETST Kamchatka, PGT Port_Moresby, PHOT Kanton, PHT Manila, PMST/PMDT Miquelon, PONT Pohnpei,
  PWT Palau, PYT/PYST Asuncion, RET Reunion, SAKT Sakhalin, SAMT/SAMST Samara, SBT Guadalcanal, SCT Mahe,
  SGT Singapore, SLST Colombo, SRT Paramaribo, TAHT Tahiti, TJT Dushanbe, TKT Fakaofo, TLT Dili, TMT Ashgabat,
  TOT/TOST Tongatapu, TRT Istanbul, TVT Funafuti, ULAT/ULAST Ulaanbaatar, UYT/UYST Montevideo, UZT Tashkent,
  VET Caracas, VLAT/VLAST Vladivostok, VUT Efate, WAKT Wake, WET/WEST Casablanca El_Aaiun, WEZ/WESZ Lisbon, WFT Wallis, WGT/WGST Nuuk,
  WSST/WSDT Apia, YAKT/YAKST Yakutsk, YEKT/YEKST Yekaterinburg`;

/** By the last part of a zone's name: standard time's abbreviation, then DST's. */
export function customaryNames(): [city: string, names: string[]][] {
  return NAMES.split(",").flatMap((entry) => {
    const [names = "", ...cities] = entry.trim().split(" ");
    return cities.map((city): [string, string[]] => [city, names.split("/")]);
  });
}
