# Builds the calculator from a grammar that gramfold has rewritten.
GRAMFOLD ?= gramfold
BISON ?= bison

calc: parser.c
	$(CC) $(CFLAGS) -o $@ $<

parser.c: parser.y
	$(BISON) -o $@ $<

parser.y: ../calc.y
	$(GRAMFOLD) opt -p remove-useless,lower-precedence --line-directives $< -o $@

.PHONY: lint clean
lint:
	$(GRAMFOLD) lint ../calc.y

clean:
	$(RM) calc parser.c parser.y
