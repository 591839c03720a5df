\\ Abelian extensions of Q(sqrt 5), compared by class field theory.

base = bnfinit(y^2 - y - 1, 1);
sqrt5 = 2 * y - 1;
conductor = dimension * (2 - dimension % 2);
ray_class_group = bnrinit(base, [conductor, [1, 1]], 1);
ray() = ray_class_group;

in_x(p) = Pol([subst(liftall(c), sic_f, y) | c <- Vec(p)], x);

\\ The characters of the ray class group that belong to the field of an irreducible polynomial, as a lattice.
characters(p) =
{
  p = in_x(p);
  my(ideal = rnfconductor(base, p)[1][1]);
  if(idealadd(base, ideal, conductor) != ideal, error("a field is outside the ray class field"));
  my(group = rnfnormgroup(ray(), p));
  if(matdet(group) != poldegree(p), error("a field is not abelian"));
  group~^-1;
}

\\ The degree over Q of the field that the roots of some polynomials generate.
degree(list) =
{
  my(n = ray().no);
  2 / matdet(mathnfmodid(n * matconcat([characters(p) | p <- list]), n) / n);
}

\\ Our field with the roots of unity of order d'.
extended() =
{
  my(factors = factor(conductor));
  concat(polynomials, vector(#factors~, i, polcyclo(factors[i, 1]^factors[i, 2])));
}

\\ The generators that Grassl and Scott print, as minimal polynomials.
printed() =
{
  if(dimension == 4, [x^2 - 2, x^2 - (1 + sqrt5), x^2 + 1],
     dimension == 8, [x^2 - 2, x^2 - (sqrt5 - 1), (x^2 - 2)^2 - 2, x^2 + 1],
     dimension == 124, [x^2 - 2, x^2 - 31, x^2 + 1, x^2 - (sqrt5 - 1) / 2, x^2 - (6 + sqrt5),
       x^3 + x^2 - 10 * x - 8, x^5 - x^4 - 12 * x^3 + 21 * x^2 + x - 5, x^3 + x^2 - 41 * x + 85],
     dimension == 323, [x^2 + (1 + 2 * sqrt5), polcyclo(17), polcyclo(19)]);
}

\\ Whether the ray class field has the Galois group C_n x (B : C_2) over Q, where B has the given invariants.
\\ The inertia group of 5 is the C_2. It must fix an element of order n, and a character that is faithful on that
\\ element.
has_shape(n, invariants) =
{
  my(cyc = ray().cyc, action = bnrgaloismatrix(ray(), 1 - y), elements = List(), chars = List());
  my(vanishes = v -> vector(#cyc, i, v[i] % cyc[i]) == 0);
  forvec(v = [[0, m - 1] | m <- cyc],
    if(charorder(cyc, v) != n, next);
    if(vanishes(action * v~ - v~), listput(elements, v));
    my(chi = vector(#cyc, i, v[i] / cyc[i]));
    if(denominator(chi * action - chi) == 1, listput(chars, v)));
  foreach(chars, v,
    my(chi = vector(#cyc, i, v[i] / cyc[i]));
    if(matsnf(charker(cyc, v)^-1 * matdiagonal(cyc), 4) != invariants, next);
    foreach(elements, e, if(denominator(chi * e~) == n, return(1))));
  0;
}
