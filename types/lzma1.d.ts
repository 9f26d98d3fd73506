// The package gives its source for types, and that does not pass our settings for the compiler.
export function decompress(data: Uint8Array): Uint8Array;
