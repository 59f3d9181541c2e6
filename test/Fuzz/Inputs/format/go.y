%{
package calc
%}
%%
s: A {
		x := `raw
   text }`
		use(x)
	}
