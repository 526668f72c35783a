import { isSecretKey } from './dynamic-keys';

const MASK = '******';
/** Wider than `isSecretKey`, and so right for hiding but not for accusing: it also takes misspelt keys. */
const SECRET_WORD =
  /pas+w|pass(?![a-z])|pwd|secre?t|token|credential|jaas|auth|headers|(?<![a-z])sas(?![a-z])|key(?![a-z])/i;
const URL_PASSWORD = /(\/\/[^\s/:@]{0,200}:)[^\s@]{1,200}@/g;

/** Whether a setting must not be shown: by its key, or because its value carries one, as `-Dpassword=x` does. */
export function holdsSecret(key: string, value: string): boolean {
  return isSecretKey(key) || /pas+w|secre?t/i.test(key) || (/[=:]/.test(value) && maskSecrets(value) !== value);
}

export function mentionsSecret(text: string): boolean {
  return SECRET_WORD.test(text);
}

/** A line of a file, up to where a secret may begin. */
export function maskSecrets(line: string): string {
  const start = line.search(SECRET_WORD);
  if (start < 0) return maskUrlPasswords(line);
  const name = /^[\w.-]*["']?[ \t]*[:=]?[ \t]*/.exec(line.slice(start))?.[0] ?? '';
  const end = start + name.length;
  return maskUrlPasswords(end < line.length ? line.slice(0, end) + MASK : line);
}

/** A line that sets a secret key, without its value. */
export function maskValue(line: string): string {
  return maskSecrets(line.replace(/([:=][ \t]*)\S.*/s, `$1${MASK}`));
}

export function maskUrlPasswords(text: string): string {
  return text.replace(URL_PASSWORD, `$1${MASK}@`);
}
