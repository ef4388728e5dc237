/** The field from bit `high` down to bit `low`, as the manuals write it. */
export function bits(word, high, low) {
  return (word << (31 - high)) >>> (31 - high + low);
}

export function bit(word, index) {
  return ((word >>> index) & 1) === 1;
}

export function signExtend(value, width) {
  return (value << (32 - width)) >> (32 - width);
}

export function rotateRight(value, count) {
  return (value >>> count) | (value << (32 - count));
}
