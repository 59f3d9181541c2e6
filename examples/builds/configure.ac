# autoreconf -i && ./configure YACC=gramfold-yacc && make
AC_INIT([sum], [1.0])
AM_INIT_AUTOMAKE([foreign])
AC_PROG_CC
AC_PROG_YACC
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
