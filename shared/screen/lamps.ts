// What a display of digits says about its amount. The numbers are those of the commands that light the lamps.

export const enum Label {
  None,
  Price,
  Total,
  Paid,
  Change,
}

export const enum Currency {
  None,
  Yuan,
  UsDollar,
  HongKongDollar,
  All,
  Rotating,
}
