// The files of data that are fetched only when they are needed. Each is a script, since file:// allows no fetch.

const FOLDER = new URL("calculator/", /** @type {HTMLScriptElement} */ (document.currentScript).src);
/** @type {Map<string, any>} */
const receivedFiles = new Map();
/** @type {Map<string, Promise<unknown>>} */
const requestedFiles = new Map();

/** The work needs a file that is not here yet. Load it, and do the work again. */
export class NotLoaded extends Error {
  /** @param {string} file */
  constructor(file) {
    super(file);
    this.file = file;
  }
}

/** Each file calls this. @param {string} file @param {unknown} content */
export function receiveFile(file, content) {
  receivedFiles.set(file, content);
}

/** @param {string} file */
export function contentOf(file) {
  if (!receivedFiles.has(file)) throw new NotLoaded(file);
  return receivedFiles.get(file);
}

/** It is rejected if the file cannot be loaded. The next call then tries again. @param {string} file */
export function loadFile(file) {
  const request = requestedFiles.get(file) ?? new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: new URL(`${file}.js`, FOLDER).href });
    script.onload = script.onerror = () => {
      requestedFiles.delete(file);
      script.remove();
      if (receivedFiles.has(file)) resolve(file);
      else reject(new NotLoaded(file));
    };
    document.head.append(script);
  });
  requestedFiles.set(file, request);
  return request;
}
