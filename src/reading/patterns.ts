/** A pattern that matches any one of these, whole. They are parted by white space. */
export const anyOf = (choices: string): RegExp => new RegExp(`^(?:${choices.trim().split(/\s+/).join("|")})$`);
