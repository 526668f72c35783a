const MASK = '******';

/** The endings of keys whose value is a credential. */
const SECRET_KEY_ENDING =
  /(password|passwd|secret|secret[._-]?(access[._-]?)?key|api[._-]?key|token|jaas\.config|auth-params|basic-auth)$/;

/**
 * Matches any word that hints at a secret, including some misspellings. It matches far more than `isSecretKey` does, so
 * it is used only to hide text, and never to report that a secret is in plain text.
 */
const SECRET_WORD =
  /pas+w|pass(?![a-z])|pwd|(?<![a-z])pw(?![a-z])|webhook|secre?t|token|credential|jaas|auth|headers|(?<![a-z])sas(?![a-z])|key(?![a-z])/i;
/** Matches a parameter in a URL's query that is named like a credential, such as the `sig` of a signed Azure URL. */
const URL_SECRET_PARAMETER = /([?&][\w-]{0,40}(?:password|secret|token|sig|signature|credential|key)=)[^\s&"']+/gi;
/**
 * Matches the password in `//user:password@`, and in Oracle's form `jdbc:oracle:thin:user/password@`. The password may
 * hold an `@` too, so it ends at the last one.
 */
const URL_PASSWORD = /(\/\/[^\s/:@]{0,200}:(?!\d{1,5}\/)|jdbc:oracle:\w{1,10}:[^\s/:@]{1,200}\/)\S{1,200}@/g;
/** Matches `name=value` and `--name value` where the name says that the value is a credential. */
const NAMED_SECRET =
  /((?:password|passwd|secret|secret[._-]?key|api[._-]?key|access[._-]?token)=|--[\w.-]{0,60}(?:password|passwd|secret|secret[._-]?key|api[._-]?key) )["']?[^\s"'`$*][^\s"'`]*/gi;
/** Matches a command up to a password that has no name, as in `curl -u user:password` and `docker login -p password`. */
const BEFORE_PASSWORD_ARGUMENT = /\s(-u|--user)[ =]["']?[^\s:]{1,100}:|\b(login|mysql)\s.{0,200}?(?<=\s)-p/;
/** A password that is written as `{text}` is read as a map, and so becomes the end of a key. */
const SECRET_IN_KEY = /((?:password|passwd|secret-key)\.)(?!(?:enabled|file|env|secret|key)\b)[^\s,;]+/gi;

/** Whether a key's value is certainly a credential. Flink masks more keys in its log, such as `token.renewal`. */
export function isSecretKey(key: string): boolean {
  const name = key.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  // These keys hold the names of Kubernetes Secrets, not their values.
  if (/^kubernetes\.(env\.secret-key-ref|secrets|container\.image\.pull-secrets)/.test(name)) return false;
  return SECRET_KEY_ENDING.test(name) || name.startsWith('fs.azure.account.key.') || name.includes('http-headers');
}

/** Whether a setting must be hidden, because its key is secret or its value contains something like `-Dpassword=x`. */
export function shouldMaskSetting(key: string, value: string): boolean {
  return (
    isSecretKey(key) ||
    /pas+w|secre?t|webhook/i.test(key) ||
    (/[=:]/.test(value) && maskSecrets(value) !== value) ||
    hasEmbeddedSecret(value)
  );
}

export function mentionsSecret(text: string): boolean {
  return SECRET_WORD.test(text);
}

/**
 * Finds the first name in a line that hints at a secret, and replaces everything after the name with asterisks. It also
 * hides the password in a URL, or in a command's arguments.
 */
export function maskSecrets(whole: string): string {
  const before = BEFORE_PASSWORD_ARGUMENT.exec(whole);
  const line = before ? whole.slice(0, before.index + before[0].length) + MASK : whole;
  const start = line.search(SECRET_WORD);
  if (start < 0) return maskEmbeddedSecrets(line);
  const name = /^[\w.-]*["']?[ \t]*[:=]?[ \t]*/.exec(line.slice(start))?.[0] ?? '';
  const end = start + name.length;
  return maskEmbeddedSecrets(end < line.length ? line.slice(0, end) + MASK : line);
}

/** Replaces the value in a `key: value` or `key=value` line with asterisks. */
export function maskValue(line: string): string {
  return maskSecrets(line.replace(/([:=][ \t]*)\S.*/s, `$1${MASK}`));
}

/**
 * Hides the credentials inside a text: in a URL, in its query, or after a name such as `password=`. This is the one
 * search that every prop, message and report goes through.
 */
export function maskEmbeddedSecrets(text: string): string {
  return text
    .replace(URL_PASSWORD, `$1${MASK}@`)
    .replace(URL_SECRET_PARAMETER, `$1${MASK}`)
    .replace(NAMED_SECRET, `$1${MASK}`);
}

export function hasEmbeddedSecret(text: string): boolean {
  return maskEmbeddedSecrets(text) !== text;
}

/** Like `maskEmbeddedSecrets`, for a text that may also name a key which was read from a file. */
export function maskMessage(text: string): string {
  return maskEmbeddedSecrets(text).replace(SECRET_IN_KEY, `$1${MASK}`);
}
