// The world's currencies, from release 48 of the Unicode CLDR (© Unicode, Inc., under the Unicode licence).
// Each Node and each browser carries another release. With this table, all of them build the same firmware.

/** Each entry has a code, its decimals, and its signs in English and at home, if those are Latin, Cyrillic or symbols. */
const TABLE = `
AED 2, AFN 0 ؋, ALL 0 Lekë, AMD 2 ֏, ANG 2, AOA 2 Kz, ARS 2 $, AUD 2 $ A$, AWG 2, AZN 2 ₼, BAM 2 KM,
BBD 2 $, BDT 2 ৳, BGN 2 лв, BHD 3, BIF 0 FBu, BMD 2 $, BND 2 $, BOB 2 Bs, BRL 2 R$, BSD 2 $, BTN 2 Nu,
BWP 2 P, BYN 2, BZD 2 $, CAD 2 $ CA$, CDF 2, CHF 2, CLP 0 $, CNY 2 ¥, COP 0 $, CRC 2 ₡, CUC 2 $, CUP 2 $,
CVE 2, CZK 2 Kč, DJF 0, DKK 2 kr, DOP 2 $, DZD 2, EGP 2 E£, ERN 2, ETB 2, EUR 2 €, FJD 2 $, FKP 2 £,
GBP 2 £, GEL 2 ₾, GHS 2 GH₵, GIP 2 £, GMD 2, GNF 0 FG, GTQ 2 Q, GYD 2 $, HKD 2 $ HK$, HNL 2 L, HRK 2 kn,
HTG 2, HUF 0 Ft, IDR 0 Rp, ILS 2 ₪, INR 2 ₹, IQD 0, IRR 0, ISK 0 kr, JMD 2 $, JOD 3, JPY 0 ¥ ￥,
KES 2 Ksh, KGS 2 ⃀ сом, KHR 2 ៛, KMF 0 CF, KPW 0 ₩, KRW 0 ₩, KWD 3, KYD 2 $, KZT 2 ₸, LAK 0 ₭, LBP 0 L£,
LKR 2 Rs, LRD 2 $, LSL 2, LYD 3, MAD 2, MDL 2, MGA 0 Ar, MKD 2 ден, MMK 0 K, MNT 2 ₮, MOP 2 MOP$, MRU 2,
MUR 2 Rs, MVR 2, MWK 2, MXN 2 $, MYR 2 RM, MZN 2, NAD 2 $, NGN 2 ₦, NIO 2 C$, NOK 2 kr, NPR 2 Rs,
NZD 2 $ NZ$, OMR 3, PAB 2, PEN 2, PGK 2, PHP 2 ₱, PKR 0 Rs, PLN 2 zł, PYG 0 ₲, QAR 2, RON 2 lei, RSD 2,
RUB 2 ₽, RWF 0 RF, SAR 2, SBD 2 $, SCR 2, SDG 2, SEK 2 kr, SGD 2 $, SHP 2 £, SLE 2, SLL 0, SOS 0 S,
SRD 2 $, SSP 2 £, STN 2 Db, SVC 2, SYP 0 £, SZL 2, THB 2 ฿, TJS 2 сом, TMT 2, TND 3, TOP 2 T$, TRY 2 ₺,
TTD 2 $, TWD 2 $, TZS 2 TSh, UAH 2 ₴, UGX 0, USD 2 $, UYU 2 $, UZS 2, VES 2, VND 0 ₫, VUV 0, WST 2,
XAF 0 FCFA, XCD 2 $ EC$, XCG 2 Cg, XDR 2, XOF 0, XPF 0 CFPF, XSU 2, YER 0, ZAR 2 R, ZMW 2 ZK, ZWG 2,
ZWL 2`;

export interface WorldCurrency {
  code: string;
  decimals: number;
  signs: string[];
}

export const WORLD_CURRENCIES: readonly WorldCurrency[] = TABLE.split(",").map((entry) => {
  const [code, decimals, ...signs] = entry.trim().split(" ");
  return { code, decimals: Number(decimals), signs };
});
