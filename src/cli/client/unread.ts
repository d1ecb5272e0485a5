/** Stands for the error of a server that has no statement, and has not been tried. */
export const NOT_READ_YET = {
  code: "NOT_READ_YET",
  message: "The service has yet to read it. Ask again later.",
};
