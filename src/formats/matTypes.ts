// The numbers that MathWorks' "MAT-File Format" gives to the data types and array classes of level 5.
export const MI = {
  int8: 1,
  uint8: 2,
  int16: 3,
  uint16: 4,
  int32: 5,
  uint32: 6,
  single: 7,
  double: 9,
  int64: 12,
  uint64: 13,
  matrix: 14,
  compressed: 15,
  utf16: 17,
} as const;
export const MX = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, uint64: 15, opaque: 17 } as const;
export const COMPLEX_FLAG = 0x0800;
export const LOGICAL_FLAG = 0x0200;
export const HEADER_LENGTH = 128;
