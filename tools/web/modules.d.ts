// What Emscripten writes; assemble.js says where.
declare module 'lcdpack-editor' {
  export default function create(settings: object): Promise<unknown>;
}
declare module 'lcdpack-cli' {
  export default function create(settings: object): Promise<unknown>;
}
