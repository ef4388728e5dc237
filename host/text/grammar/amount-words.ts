// The words that tell a display of digits which lamp to light. Case and accents do not matter.
import { Currency } from "../../../shared/screen/lamps";

export const LABEL_WORDS = {
  price: ["price", "preis", "einzelpreis", "prix", "precio", "单价", "單價", "价格"],
  total: [
    ...[
      "total",
      "subtotal",
      "sum",
      "due",
      "balance",
      "betrag",
      "pay",
      "summe",
      "zwischensumme",
      "gesamt",
      "gesamtbetrag",
      "gesamtsumme",
      "zahlen",
    ],
    ...["montant", "payer", "importe", "pagar", "合计", "总计", "小计", "应收", "应付", "合計", "總計"],
  ],
  paid: [
    ...[
      "cash",
      "paid",
      "tender",
      "tendered",
      "payment",
      "bargeld",
      "gegeben",
      "bezahlt",
      "espèces",
      "payé",
      "reçu",
    ],
    ...["efectivo", "pagado", "pago", "entregado", "收款", "实收", "实付", "现金", "付款"],
  ],
  change: [
    "change",
    "rückgeld",
    "rueckgeld",
    "wechselgeld",
    "zurück",
    "monnaie",
    "rendu",
    "rendre",
    "cambio",
    "vuelto",
    "vuelta",
    "找零",
  ],
  thanks: [
    "thank",
    "thanks",
    "thankyou",
    "danke",
    "dank",
    "merci",
    "gracias",
    "多谢",
    "谢谢",
    "多謝",
    "謝謝",
  ],
};

export type LabelWords = Record<keyof typeof LABEL_WORDS, readonly string[]>;

/** German for cash, but more often the end of a product's name. */
export const LEADING_PAID_WORDS = ["bar"];

export const CURRENCY_WORDS: [Currency, string[]][] = [
  [Currency.Yuan, ["¥", "CNY", "RMB", "元"]],
  [Currency.UsDollar, ["$", "US$", "USD"]],
  [Currency.HongKongDollar, ["HK$", "HKD"]],
  [Currency.None, ["€", "£", "EUR", "GBP", "CHF", "JPY", "KR", "EURO", "EUROS", "FR", "RS"]],
  // Other countries' dollars and reais must not light the US dollar.
  [Currency.None, ["A$", "C$", "R$", "S$", "NT$", "NZ$", "MX$"]],
];

export const UNIT_WORDS = ["kg", "g", "lb", "lbs", "oz", "l", "ltr", "ml", "cl", "cm", "mm", "%", "pcs"];
