/** Matches the end of the name of a copy that is kept beside a file, as in `compose.yaml.old` or `Dockerfile.bak`. */
export const BACKUP_SUFFIX = /(?<=\.\w{2,4})[._-](bak|backup|bk|old|orig|original|default|disabled)\d*$|\.(bak|orig)$/i;
