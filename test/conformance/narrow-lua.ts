// A 64-bit Lua hides what the ESP32's cannot do, and a 32-bit one wraps without a sign. So this rewrites
// the built Lua to fail on any result that is a float, or that does not fit 31 bits and a sign.
import luaparse from "luaparse";

const GUARD = `local function narrow(value)
  assert(math.type(value) == "integer" and value == math.max(math.min(value, 0x7fffffff), -0x7fffffff), "beyond 31 bits, or a float")
  return value
end
`;
const ARITHMETIC = new Set(["+", "-", "*", "/", "//", "%", "^", "<<"]);

export function narrowed(source) {
  const insertions = [];
  const onCreateNode = ({ type, operator, range }) => {
    if (type === "BinaryExpression" && ARITHMETIC.has(operator))
      insertions.push([range[0], "narrow("], [range[1], ")"]);
  };
  luaparse.parse(source, { luaVersion: "5.3", ranges: true, onCreateNode });
  const insert = (text, [at, word]) => text.slice(0, at) + word + text.slice(at);
  return insertions.sort(([a], [b]) => b - a).reduce(insert, source);
}

/** An `Interpreter` for the model of the ESP32, in which every page is narrowed as it is compiled. */
export const narrowLua = (interpreter) => (source, host) => {
  const prelude = `${GUARD}
    local load = function(text, ...)
      return assert(load("local narrow = ... return function(...) " .. host("narrowed", text) .. "\\nend", ...))(narrow)
    end
  `;
  return interpreter(prelude + source, (name, ...values) =>
    name === "narrowed" ? narrowed(values[0]) : host(name, ...values),
  );
};
