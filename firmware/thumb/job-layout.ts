// How the compiled core hands a job to JavaScript in one number: the complement of its route, its count
// and the offset of its bytes in the image. Each part is given by its lowest bit, and by what that is worth.

export const COUNT_SHIFT = 16;
export const ROUTE_SHIFT = 25;
export const COUNT_UNIT = 1 << COUNT_SHIFT;
export const ROUTE_UNIT = 1 << ROUTE_SHIFT;
export const OFFSET_MASK = COUNT_UNIT - 1;
export const COUNT_MASK = ROUTE_UNIT / COUNT_UNIT - 1;
