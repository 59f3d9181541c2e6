# make -f plain.mk YACC=gramfold-yacc
# Make's built-in rules do the rest.
sum: sum.o
