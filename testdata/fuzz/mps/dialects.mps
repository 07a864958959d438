NAME
OBJSENSE MAXIMIZE
ROWS
 N cost
 N spare
 E even
 G low
 L high
COLUMNS
 m1 'MARKER' 'INTORG'
 x cost 1.5 even 1
 x low 2
 m2 'MARKER' 'INTEND'
 y cost -2e-1 high 3
 z even -1 spare 4
RHS
 rhs cost 7 even 1
 rhs high 9
RANGES
 range even -2 low 5
BOUNDS
 UP bound x 4
 MI bound y
 BV bound z
ENDATA
