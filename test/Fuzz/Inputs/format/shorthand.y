%rule pair( X,Y ) <n>: X Y { $$ = 1; }
%%
s: ( A|B C ) * [all] name ( A ) pair(A , B)? <n> { mid(); }<n> C+
