// A NumPy file, written from the format's definition.

const SETTERS = {
  f4: "Float32",
  f8: "Float64",
  i1: "Int8",
  i2: "Int16",
  i4: "Int32",
  i8: "BigInt64",
  u1: "Uint8",
  u2: "Uint16",
  f2: "Uint16",
};

/** The items are in the order in which they are stored. Half floats are given as their bits. */
export function npy(type, shape, items, { isFortran = false, version = 1 } = {}) {
  const header = `{'descr': '${type}', 'fortran_order': ${isFortran ? "True" : "False"}, 'shape': (${shape},), }\n`;
  const length = Buffer.alloc(version === 1 ? 2 : 4);
  length.writeUInt16LE(header.length);
  const [setter, size] = [SETTERS[type.slice(1)], Number(type.slice(2))];
  const data = new DataView(new ArrayBuffer(setter ? size * items.length : 0));
  for (const [k, item] of items.entries())
    data[`set${setter}`](size * k, setter.startsWith("Big") ? BigInt(item) : item, type[0] !== ">");
  return Buffer.concat([
    Buffer.from("\x93NUMPY", "latin1"),
    Buffer.from([version, 0]),
    length,
    Buffer.from(header),
    Buffer.from(data.buffer),
  ]);
}
