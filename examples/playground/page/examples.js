// Problems for each chapter of the guide, as the command takes them.
export const chapters = {
  '1. Rings': [
    ['The freshman\'s dream', "expand --ring 'GF(5)[x,y]' '(x + y)^5'"],
    ['The products modulo 6', "table --ring Z/6 '*'"],
  ],
  '2. Domains': [
    ['Zero divisors modulo 12', 'zerodivisors 12'],
    ['A gcd in Z[x]', "gcd --algorithm primitive '2x^3 - 2' '4x^2 - 4'"],
  ],
  '3. Euclid': [
    ['Bézout\'s identity', 'xgcd 240 46'],
    ['Long division', "divrem 'x^4 - 3x^2 + 2x - 5' 'x^2 + x - 1'"],
    ['Chinese remainders', 'crt 2,3 3,5 2,7'],
  ],
  '4. Fields': [
    ['An inverse modulo 101', 'invmod 37 101'],
    ['The subfields of GF(64)', "subfields --ring 'GF(64)'"],
    ['The primitive roots of 13', 'primroot --all 13'],
  ],
  '5. Polynomials': [
    ['Through four points', 'interpolate --algorithm newton 0,1 1,2 2,9 4,65'],
    ['Sturm counts real roots', "sturm 'x^3 - 7x + 7' 1 2"],
    ['Partial fractions', "apart '(3x + 1)/((x - 1)^2 (x^2 + 1))'"],
  ],
  '6. Factoring': [
    ['Over Z', "factor 'x^4 + 4'"],
    ['Over GF(7)', "factor --ring 'GF(7)[x]' 'x^4 + 1'"],
    ['The roots of unity', "plotroots 'x^12 - 1'"],
  ],
  '7. Quotients': [
    ['An inverse modulo a polynomial', "invmod --ring 'GF(2)[x]' 'x^2 + 1' 'x^3 + x + 1'"],
    ['The ideals of a small ring', "ideals --ring 'GF(2)[x,y]/(x^2, y^2)'"],
  ],
  '8. Matrices': [
    ['Solve a system', "linsolve '[[1, 2, 3], [4, 5, 6]]' '[1, 2]'"],
    ['An inverse', "inverse '[[2, 1], [5, 3]]'"],
    ['A Smith form', "smith '[[2, 4, 4], [-6, 6, 12]]'"],
    ['Eigenvalues', "eigen '[[1, 2], [3, 4]]'"],
  ],
  '9. Ideals': [
    ['Buchberger\'s algorithm', "groebner 'x^2 - y' 'x*y - 1'"],
    ['A staircase', "staircase --division janet 'x^3' 'x*y^2' 'y^4'"],
    ['A circle and a line', "solve 'x^2 + y^2 - 1' 'x - y'"],
  ],
  '10. The Eisenstein integers': [
    ['Seven splits', "expand --ring 'Z[w]/(w^2 + w + 1)' '(3 + w)(2 - w)'"],
    ['A norm', "norm --ring 'Z[w]/(w^2 + w + 1)' '3 + w'"],
  ],
  '11. Adjoining roots': [
    ['Six in a second way', "expand --ring 'Z[sqrt(-5)]' '(1 + sqrt(-5))(1 - sqrt(-5))'"],
    ['A minimal polynomial', "minpoly 'sqrt(2) + sqrt(3)'"],
    ['A Galois group', "galois 'x^4 - 2'"],
  ],
  'Groups': [
    ['The subgroups of D4', 'lattice D4'],
    ['The quaternion group', 'table Q8'],
    ['Generators and relations', "group '<a, b | a^2, b^3, (ab)^5>'"],
  ],
  'Calculus': [
    ['By parts', "integrate 'x^2 e^x'"],
    ['By substitution', "integrate 'sqrt(4 - x^2)'"],
    ['By partial fractions', "integrate '(x + 5)/(x^2 + x - 2)'"],
  ],
};
