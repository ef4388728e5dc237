// For each dialect: what a till sends, and the screen that its manual promises.
const gap = (count) => " ".repeat(count);
const atEnd = (text) => text.padStart(20);
const lcd = (text) => [...text].map((character) => `<E7 44>${character}<7E>`).join("");
const FULL = "ABCDEFGHIJKLMNOPQRST";
const GLYPH = "<05 0C 41 1B 40 1F>";

const BASIC_EPSON = [
  ["AB<08>C<09>D", "AC D|"],
  ["A<0A>B<1F 0A>C", "A C| B"],
  ["AB<0A 0B>C", "CB|"],
  ["AB<0D>C<1F 0D>D", `CB${gap(17)}D|`],
  ["<1F 42>Z", `|${atEnd("Z")}`],
  ["A<0A>B<0C>C", "C|"],
  ["A<0A>BB<18>C", "A|C"],
  ["A<1B 40>B", "B|"],
  ["<1F 24 03 02>A<1F 24 0C 01>B<1F 24 0D 01>C", `${gap(11)}BC|  A`],
  ["A<1F 24 15 01>B<1F 24 01 03>C<1F 24 00 00>D", "ABCD|"],
  ["<1F 24>0302<00>A<00 1F 24>2001B", `${atEnd("B")}|  A`],
  ["<1F 43 00 0C 1B 6C 01 01 41 1B 6C 01 02 42>", "A|B"],
  ["<1F 02>A<0D 0A>B<0D 0A>C", "B|C"],
  ["A<1F 43 01>B<1F 43>0C<1F 58 02>D<1F 58>4E", "ABCDE|"],
  ["A<1B 3D 01>paper<0A 1B 40 1B 3D 02>B<1B 3D>1more<1B 3D>2C", "ABC|"],
  ["<1B 57 01 01 03 01 05 02 1F 24 03 01>ABCDE<1B 57 01 00>FG", "  ABC|  DEFG"],
  ["  1<1F 2E>299 1<1F 2C>50", "12.99 15,0|"],
  ["A<02 05 43 31 03>B<02 FC 55 AA 55 AA>C<02 05 56 01 03>D", "ABCD|"],
  [`A<1B 26 01 20 21>${GLYPH}<00>B<1B 25 01>C<1B 3F>xD`, "ABCD|"],
  [`A<1B 26 01 DF E0>${GLYPH}${GLYPH}B`, "AB|"],
  ["A<1F 72>1B<1F 40>C<1F 23>1<0C>D<1F 76>1E<1B 23>0F<1B 73 01>G<1B 64 01>H", "ABCDEFGH|"],
  [`A<1F 28 45 03 00 0C>xyB<1F 28 41 04 01>${"x".repeat(260)}C<1F 28 44 00 00>D`, "ABCD|"],
  ["A<1B 21 38>B<1B 70 00 40 F0>C<1D 56 42 30>D<1D 21 11>E<1B 61>1F<1B 46>G", "ABCDEFG|"],
  ["A<1D 28 6B 03 00>1C5B<1D 76 30 00 02 00 02 00>1234C<10 14 01 00 08>D<10 04 01>E", "ABCDE|"],
  [`A<1B 4D>${"Start message".padEnd(32, ".")}B`, "AB|"],
  ["A<1F 45 00>B<1B 74 63>C<1B 52 63>D<1B 5B>ZE", "ABCDE|"],
  ["A<1F 24 0C>Total", "Total|"],
  ["A<1F 43 1B 40>B<1B 1B 74 00>C<1F 0C>D", "D|"],
];

const BD202_EPSON = [
  ["<1B 52 02>[<1B 52 00>[<1B 52>2{", "Ä[ä|"],
  ["<1B 52 02 1B 52 0E>[<D5>", "[€|"],
  ["<1B 74 13 D5 1B 74 10 80>", "€€|"],
  ["A<1B 47>paper<0C 1B 53>B<1B 53>C", "ABC|"],
  ["<1F 3A>Hi<1F 3A 0C 1F 5E 00 10>", "Hi|"],
  ["A<1B 4D 01>B", "AB|"],
];

const MIXED = [
  ...BD202_EPSON,
  ["A<1F 54 0C 1E>", `|${atEnd("12:30:00")}`],
  ["<1F 54 17 3B 0C>A<1F 55>", `|${atEnd("23:59:00")}`],
  ["<1B 51 41>One<0D 1B 51 42>Two<0D 1B 51 41>1<00 00 0D>", "1|Two"],
  [`<1B 51 41>${FULL}UV<0D>`, `${FULL}|`],
  ["<1B 51 41>ABCDEFGHIJKLMNOP 12.99<0D>", "ABCDEFGHIJKLMNOP|"],
  ["<1B 51 41>Cut<1B 51 42>Two<0D>", "|Two"],
  ["<1B 51 44>Welcome<0D>", "Welcome|"],
  ["<1B 51 42>Two<0D 1B 51 44>Welcome<0D>A", "A|Two"],
  ["<1B 12>A<0D 0A>B<0D 0A>C<1B 11 0D 0A>D", "D|C"],
  ["<1B>[BA<1B>[AB<1B>[CC<1B>[D<1B>[DD", " BDC|A"],
  ["<1B>[KA<1B>[H<1B>[RB<1B>[H<09 1B>[LC", `C${gap(18)}B|${atEnd("A")}`],
  ["A<1B 2A 01>B<1B 5F 01>C<1B 56>D<04 01>P1<17>E", "ABCDE|"],
  ["<1B>fG[<1B>fU#<1B>cM<9D>", "Ä£Ø|"],
];

const FRAMES = [
  ...BASIC_EPSON,
  ...BD202_EPSON,
  ["<04 01>PE<17>B<04 01>P1<17>A<04 01>PX<17>C", `A|B${gap(18)}C`],
  ["ABCDE<04 01>C23<17>", "A  DE|"],
  ["AB<04 01>C1X<17>C", "C|"],
  ["<04 01>I2<17>[<04 01>I><17>[<D5>", "Ä[€|"],
  ["Saved<04 01>S2<17 0C 04 01>D21<17>", "Saved|"],
  ["A<04 01>B1N<17 04 01>M1<17 04 01>@<17 04 01>A2<17 04 01>F<00 17>B", "AB|"],
  ["A<04 01>X<17>B", "B|"],
  ["A<04 01>%<17>B", "B|"],
  ["A<04 01>=1<17>paper<04 01>=2<17>B", "AB|"],
  ["A<04 01>C1<17>B<04 01>P<0C 17>C<04 01>P<04 01>PE<17>D", "ABC|D"],
  ["<04 01>P1Total 12.50", "Total 12.50|"],
];

const STANDARD = [
  ["ABC<08 08>D<09>E<0D>F<0A>G", "FD E| G"],
  ["A<0C>B", "B|"],
  ["A<1F>B", "B|"],
  ["<10 14>A<10 00>B<10 0D>C<10 28>D", `B${gap(12)}CD|A`],
  ["<10>21<00>A<00 10>00<00>B", "B| A"],
  ["<12>A<0D 0A>B<0D 0A>C<11 0D 0A>D", "D|C"],
  ["A<13>B<14>C<04>`D<04 FF>E<02 05 43 35 03>F", "ABCDEF|"],
];

const attentive = (code, first) => {
  const key = (number) => `${code}${String.fromCharCode(first + number)}`;
  return [
    [`${key(1)}One<0D>${key(2)}Two<0D 0A 00>${key(1)}1<0D>`, "1|Two"],
    [`${key(9)}${FULL}Two<0D>`, `${FULL}|Two`],
    [`${key(2)}Two<0D>${key(9)}<0D>`, "|"],
    [`${key(4)}Round<0D>`, "Round|"],
    [`${key(6)}Once<0D>`, "Once|"],
    [`${key(1)}One<0D>${key(5)}09:41<0D>`, `One|${atEnd("09:41:00")}`],
    [`${key(5)}<0D>`, `|${atEnd("00:00:00")}`],
    [`${key(8)}~\`<0D>${key(1)}No<0D>~\`2Yes<0D>`, "|Yes"],
    [`${key(8)}  <0D>  1One<0D>  2Two<0D>`, "One|Two"],
    [`${key(7)}Odd<0D>${key(2)}Two<0D>`, "|Two"],
  ];
};

export const CASES = {
  escpos: [...BASIC_EPSON, ...MIXED],
  cd5220: [
    ...BASIC_EPSON.filter(([input]) => !input.includes("1B 57")),
    ...MIXED,
    ["<1B 57 01 03 05 01 1B 13 1B 6C 03 01>ABCDE", "  CDE|"],
    ["<1B 57 01 03 05 01 1B 57 00 1B 6C 03 01>ABCDE", "  ABCDE|"],
    ["<1B 57 01 03 05 01 1B 57 00 03 05 01 1B 6C 03 01>ABCDE", "  ABCDE|"],
  ],
  cdp: [...BASIC_EPSON, ["A<0D 0A>B<0D 0A>C", "B|C"], ["<80>5<5C 1B 56 04 01>P1<17 1F 54>00", "€5¥|"]],
  bd202: FRAMES,
  "bd202-escpos": FRAMES,
  "logic-controls": [
    ...STANDARD,
    ["A<0D 0A>B<0D 0A>C", "B|C"],
    ["<05>Round<0D>", "Round|"],
    ["<1B 07>Round<0D>", "Round|"],
    ["<1B 06>One<1C>two<0D>", "|One two"],
    ["<1B 1A>09:41", `|${atEnd("09:41:00")}`],
    ["<1B 25 02 D5>", "€|"],
    ["A<01>paper!<0C>!#<02>B", "AB|"],
    ["A<01>paper<1B 3D 02>B", "AB|"],
    ["<00 01 02 02 11 14 10 00>A<10 14>B", "A|B"],
    ["A<03>x<0C 1F 41 42 43>B<0F>C<1B 0E>D", "ABCD|"],
  ],
  aedex: [...attentive("!#", 0x30), ["paper!!#AOne<0D>x!#BTwo<0D>", "One|Two"]],
  utc: [
    ...STANDARD,
    ...attentive("<1B>u", 0x40),
    ["<1B>uH##<0D>paper<1B 0F 0D>A", "A|"],
    ["<0F 14>A<1B>dB<1B 0F 0D>C", "|ABC"],
    ["<1B>uH##<0D>##BTwo<0D 0A 1B 0F 0D>A", "A|Two"],
  ],
  text: [
    ["One<0A>Two<0A>", "One|Two"],
    ["One<0D>Two<0D>Three<0D>", "Two|Three"],
    ["One<0D 0A 0D 0A>Three<0D 0A>", "|Three"],
    [`${FULL}<0D 0A>${FULL}<0D 0A>`, `${FULL}|${FULL}`],
    [`${FULL}UV`, `${FULL}|UV`],
    ["One<0A>Two<0C>Three", "Three|"],
    ["AB<08>C<09>D<00 1B>[1;31mE<02 05 43 31 03>", "AC DE|"],
    ["Organic whole milk 12.99<0A>", "Organic whole milk|12.99"],
    ["Organic whole oat 12.99<0A>", "Organic whole oat|12.99"],
    ["Organic whole milk -1.00<0A>", "Organic whole milk|-1.00"],
    ["Whole milk 1L   1.29<0A>2 more<0A>", "Whole milk 1L   1.29|2 more"],
  ],
  cd109: [
    ["<1B>QA12.50<0D>", `${atEnd("12.50")}|`],
    ["<1B 41>-3<00 0D 00>", `${atEnd("-3")}|`],
    ["<1B 3D 02 1B>s2<1B 3D 02 0C 0B 1B>QA12.50   <0D>", `Total${gap(10)}12.50|`],
    ["<1B>QA   5.00<0D 1B 73 04>", `Change${gap(10)}5.00|`],
    ["<02 4C>0010<1F 73 02 1B>QA20<0D>", `Paid${gap(10)}USD 20|`],
    ["<1B>s1<1B>QA1<0D 1B>s0<1F 50 01>", `${atEnd("1")}|Thank you`],
    ["<1F 70>1<1F 70>0<1B>QA1<0D 18>", "|"],
    ["<1B>QA1<0D 1B>QA1x2<0D>", "|"],
    ["<1B>QA1234567890123456<0D>", `${atEnd("-".repeat(15))}|`],
    ["<1B>T0941<0D 1B>DT", `|${atEnd("09:41:00")}`],
    ["<1B 54 01 02 03 04 1B 40>", `Thank you|${atEnd("12:34:00")}`],
    ["<1B 40 1B>QA7<0D 14 03 1B 5F 01 1B 6C 09 02 42 32 1B 74 00>", `${atEnd("7")}|Thank you`],
    ["<1B 3D 01 1B>QA7<0D 1B 3D 02>", "|"],
  ],
  mcrs232a: [
    [`${lcd("AB")}<E7 43 C1 7E>${lcd("C")}<E7 43 02 7E>${lcd("D")}`, "DB| C"],
    [`${lcd("AB")}<E7 43 01 7E>${lcd("C")}`, "C|"],
    [`${lcd("AB")}<E7 43 10 7E>${lcd("C")}<E7 43 14 7E>${lcd("D")}`, "AC D|"],
    [`${lcd(`${FULL}UV`)}<E7 43 18 7E>`, `${FULL.slice(1)}U|`],
    [`${lcd("A")}<E7 43 1C 7E>`, " A|"],
    [`${lcd("A")}<E7 43 08 7E>`, "|"],
    [`${lcd("A")}<E7 43 08 7E E7 43 0C 7E E7 43 38 7E>`, "A|"],
    [`<E7 43 40 7E>${lcd("xy")}<E7 43 80 7E E7 44 E1 7E>`, "ä|"],
    [`<E7 44>${lcd("A")}<E7 44 42>${lcd("C")}<E7>${lcd("D")}`, "ACD|"],
  ],
  horter: [
    ["Hallo Display", "Hallo Display|"],
    ["\\CLR\\GO:02,01; Zeile 2\\go:01,03;A", "  A| Zeile 2"],
    ["\\BL:ON\\CR:FLASH;AB\\CR:HOME;C;", "C;|"],
    ["A\\DI:OFF;", "|"],
    ["A\\DI:OFF;B\\DI:ON", "AB|"],
    ["A\\SE:COM,09600,8,N,1;\\XY:1;B\\GO:03,01;C", "ABC|"],
  ],
};
