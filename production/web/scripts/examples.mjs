// The searches that the page offers. The first is shown when the address asks for none.

export const EXAMPLES = {
    Typos: {
        pattern: "walrus",
        k: 1,
        text: "The walrus hauled out at noon. By two, a second walrvs had joined it, and the log speaks of a " +
            "young walus and of a wallrus asleep on the slipway. The wallaby in the next entry is a mistake.",
    },
    OCR: {
        pattern: "modern|mill",
        k: 3,
        table: "ocr",
        flags: ["icase"],
        text: `THE NEW MILL AT HARBOUR END
The rnodern rni1l stands where the old mi11 burned down.
Its looms are of the most modem kind, and a m0clern
boiler drives them. The mi1ler expects to open in May.`,
    },
    DNA: {
        pattern: "(?<box>TATA[AT]A){s<=1}[ACGT]{8,14}(?<start>ATG)",
        text: `GGCCGCTATAAAGGCTCGCCACCATGGCTCCGCGG  intact
CCGGCGTATGAACCGTCGGCCGCATGCGTCCGGCC  one wrong base
GCGGCCTATATAGCCGGCTCGGCCCGGCGCCGGCG  no start codon
CGCGGCCATATAGGCCGCTCGATGGGCCGCGCCGC  one wrong base
CGCGGCTACGAAGGCCGCTCGATGGGCCGCGCCGC  two wrong bases`,
    },
    Names: {
        pattern: "\\b(?<first>[CK]atherine) (?<last>Müller)\\b",
        k: 3,
        swap: 1,
        text: `0412  Katherine Müller    paid
0413  Catharine Mueller   paid
0414  Konstantin Möller   due
0415  Katharina Muller    refunded
0416  Kathreine Miller    due
0417  Caroline Mahler     paid`,
    },
    Logs: {
        pattern: "(connection refused){e<=2} by (?<host>[\\w.-]+):(?<port>\\d+)",
        flags: ["icase"],
        text: `09:14:02 api    Connection refused by db-1.internal:5432
09:14:03 api    retrying in 2 s
09:14:05 mailer conection refused by smtp.internal:587
09:14:06 api    connection accepted by db-2.internal:5432
09:14:09 cron   connection-refusd by cache.internal:6379
09:14:11 cron   connection_refused by cache.internal:6379`,
    },
};
