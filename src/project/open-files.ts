/**
 * The text of each file that is open in the language server's editor, saved or not, by its real path and without its
 * byte-order mark. Whatever reads a file of the project looks here before it looks on the disk.
 */
export const openFiles = new Map<string, string>();
