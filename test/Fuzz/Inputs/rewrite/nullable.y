%start s t
%%
s: t s 'a' | "b" | s s ;
t: /* nothing */ | 'c' t | u ;
u: t | u 'd' ;
