/** Matches the end of the name of a copy that is kept beside a file, as in `compose.yaml.bak`. */
export const BACKUP_SUFFIX = /[._-](bak|backup|bk|old|orig|original|default|disabled)\d*$/i;
