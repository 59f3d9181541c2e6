%%
/* A heading. */

// About s.
s: /* empty */ { none(); }
 | s A /* first */
      /*
       * About B.
       */
 | s B C // second
 /* No semicolon. */
t: A /* between */ B ; /* after */
/* gramfold: format off */
u:   A
  |  A   A
/* gramfold: format on */
v: A
