// Prints the floors that `keydelve generate --seed sample --count 50 --format json` does at depths 1 to 10.
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const { memory, floor_json } = instance.exports;
for (let depth = 1; depth <= 10; depth++) {
  for (let number = 1; number <= 50; number++) {
    const text = BigInt.asUintN(64, floor_json(number, depth));
    process.stdout.write(new Uint8Array(memory.buffer, Number(text >> 32n), Number(text & 0xffffffffn)).slice());
  }
}
