/** Assembles functions into a WebAssembly module. Functions take integers, return nothing and share one memory. */
import { local, unsigned, type Code, type Local } from './instructions.ts';

const [INT, LANES] = [0x7f, 0x7b];
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const ARITIES = [0, 1, 2, 3, 4];
export const PAGE_BYTES = 65536;
const FIRST_CAPACITY = 8192;

/** Hands out the locals of one function. Its parameters come first. */
export class Locals {
  readonly types: number[] = [];
  readonly arity: number;

  constructor(arity = 0) {
    this.arity = arity;
  }

  int(): Local {
    return local(this.arity + this.types.push(INT) - 1);
  }

  lanes(): Local {
    return local(this.arity + this.types.push(LANES) - 1);
  }

  many(kind: 'int' | 'lanes', count: number): Local[] {
    return Array.from({ length: count }, () => this[kind]());
  }
}

export interface Routine {
  /** Exported under this name, if it has one. */
  readonly name?: string;
  readonly locals: Locals;
  readonly body: Code;
}

export interface Imports {
  /** Integer constants, in the order of their indices. */
  readonly globals?: readonly string[];
  /** A function of four integers. It has index 0, and the routines follow it. */
  readonly callback?: string;
}

/** Code written out flat. */
class Bytes {
  length = 0;
  private buffer = new Uint8Array(FIRST_CAPACITY);

  append(code: Code): this {
    if (typeof code === 'number') {
      this.reserve(1);
      this.buffer[this.length++] = code;
    } else if (code instanceof Uint8Array) {
      this.reserve(code.length);
      this.buffer.set(code, this.length);
      this.length += code.length;
    } else for (let k = 0; k < code.length; k++) this.append(code[k]);
    return this;
  }

  /** Appends the code after its length, which is padded to five bytes so that it can be filled in afterwards. */
  sized(write: () => void): void {
    const start = this.append([0, 0, 0, 0, 0]).length;
    write();
    const length = this.length - start;
    for (let k = 0; k < 5; k++)
      this.buffer[start - 5 + k] = ((length >>> (7 * k)) & 0x7f) | (k < 4 ? 0x80 : 0);
  }

  written(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const filled = this.written();
    this.buffer = new Uint8Array(2 * (this.length + count));
    this.buffer.set(filled);
  }
}

/** The same code as plain bytes, which take far less memory, for code that has to wait for much more. */
export const flattened = (code: Code): Code => new Bytes().append(code).written();

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list(Array.from(name, (letter) => letter.charCodeAt(0)));

export function assemble(routines: readonly Routine[], imports: Imports = {}): Uint8Array<ArrayBuffer> {
  const bytes = new Bytes().append(HEADER);
  const section = (id: number, items: readonly Code[]): void => {
    bytes.append(id).sized(() => bytes.append(list(items)));
  };
  const callbacks = imports.callback ? [[text('host'), text(imports.callback), 0, 4]] : [];
  section(
    Section.type,
    ARITIES.map((arity) => [0x60, list(new Array<number>(arity).fill(INT)), 0]),
  );
  section(Section.import, [
    [text('host'), text('memory'), 2, 0, 1],
    ...(imports.globals ?? []).map((name) => [text('host'), text(name), 3, INT, 0]),
    ...callbacks,
  ]);
  section(
    Section.function,
    routines.map((routine) => routine.locals.arity),
  );
  section(
    Section.export,
    routines.flatMap(({ name }, k) => (name ? [[text(name), 0, unsigned(callbacks.length + k)]] : [])),
  );
  bytes.append(Section.code).sized(() => {
    bytes.append(unsigned(routines.length));
    for (const { locals, body } of routines) {
      bytes.sized(() => bytes.append([list(locals.types.map((type) => [1, type])), body, 0x0b]));
    }
  });
  return bytes.written();
}

export const createMemory = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: Math.floor(bytes / PAGE_BYTES) + 1 });

/** The module's exports, which the caller knows to be of type T. */
export const instantiate = <T>(module: WebAssembly.Module, host: WebAssembly.ModuleImports): T =>
  new WebAssembly.Instance(module, { host }).exports as T;
