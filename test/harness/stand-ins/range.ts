/** Throws unless `value` is a whole number from `least` to `most`. */
export function requireWithin(what, value, least, most) {
  if (!(value >= least && value <= most && Number.isInteger(value)))
    throw new RangeError(`${what} is ${value}, not a whole number from ${least} to ${most}`);
}
