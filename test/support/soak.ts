/** Whether crash and soak tests run at their full length. Those with no short form are skipped without it. */
export const SOAK = Boolean(process.env.TEST_SOAK);
