\\ An exact SIC-POVM fiducial. Format: sic-exact-gp, version 1.
\\
\\   dimension          d
\\   golden             the golden ratio, as a polmod
\\   polynomials        the minimal polynomials, over Q(golden), of the generators of the field
\\   generators         the generators, as polmods
\\   automorphisms      the image of each generator under an automorphism that fixes the others
\\   root_of_unity      a root of unity in the field
\\   fiducial           the exact vector, not normalised
\\   conjugate(z)       the complex conjugate of a number of the field, or of a vector of them
\\   embed(v)           the complex values of a vector of such numbers, at the current precision
\\   numeric()          embed(fiducial)
\\   fibonacci_frame(v) a complex vector after the Clifford operator that leads to the F_f frame

\\ DATA

sic_variables = vector(#sic_polynomials, a, varlower(Str("x", a - 1)));
sic_f = varlower("f");
golden = Mod(sic_f, sic_f^2 - sic_f - 1);
sic_golden(pairs) = [c[1] + c[2] * golden | c <- pairs];
polynomials = vector(#sic_variables, a, Polrev(sic_golden(sic_polynomials[a]), sic_variables[a]));
generators = vector(#sic_variables, a, Mod(sic_variables[a], polynomials[a]));
sic_slopes = vector(#sic_variables, a, 1 / Mod(polynomials[a]', polynomials[a]));
automorphisms = vector(#sic_variables, a, Polrev(sic_golden(sic_automorphisms[a]), sic_variables[a]) * sic_slopes[a]);

\\ The matrix of the map x^m -> first * ratio^m on axis a. A row holds the rational parts, then the multiples of golden.
sic_matrix(a, first, ratio) =
{
  my(n = poldegree(polynomials[a]), images = powers(ratio, n - 1, first));
  images = liftall(concat(images, golden * images));
  matrix(2 * n, 2 * n, i, j, polcoef(polcoef(images[i], (j - 1) % n, sic_variables[a]), j > n, sic_f));
}

\\ For each conjugate r of each generator in turn, the map x^m -> r^m / P'(r), as an integer matrix and its scale.
sic_maps = vector(#sic_variables);
{
  for(a = 1, #sic_variables,
    my(map = sic_matrix(a, sic_slopes[a], generators[a]), turn = sic_matrix(a, 1, automorphisms[a]));
    sic_maps[a] = vector(#map / 2);
    for(i = 1, #map / 2, sic_maps[a][i] = [map / content(map), content(map)]; map *= turn));
}

\\ Each step maps the last axis and moves it to the front, so all of them restore the order.
sic_element(e) =
{
  my(v = concat(Vec(Mat(sic_seeds[e[1] + 1]~))), size = #v / 2, scale = 1);
  forstep(a = #sic_variables, 1, -1,
    my([map, ratio] = sic_maps[a][e[2][a] + 1], n = #map / 2);
    v = concat(Vec(matrix(size / n, 2 * n, i, j, v[(j > n) * size + n * (i - 1) + (j - 1) % n + 1]) * map));
    scale *= ratio);
  v = vector(size, m, (v[m] + v[size + m] * golden) * scale);
  forstep(a = #sic_variables, 1, -1,
    my(n = poldegree(polynomials[a]));
    v = vector(#v / n, i, Mod(Polrev(v[n * (i - 1) + 1 .. n * i], sic_variables[a]), polynomials[a])));
  v[1];
}

root_of_unity = sic_element(sic_root);
fiducial = vector(dimension);
{
  my(first = Map(), i);
  for(j = 1, dimension,
    if(mapisdefined(first, sic_entries[j], &i),
      fiducial[j] = fiducial[i],
      fiducial[j] = sic_element(sic_entries[j]); mapput(first, sic_entries[j], j)));
}

conjugate(z) =
{
  my(x = sic_variables[1]);
  if(type(z) == "t_VEC" || type(z) == "t_COL", return(apply(conjugate, z)));
  Mod(subst(lift(z, x), x, -x), polynomials[1]);
}

\\ The golden ratio is positive. The first generator is i times a largest real root, and the others are largest roots.
sic_point() =
{
  my(f = (1 + sqrt(5)) / 2);
  concat(vector(#sic_variables, a,
    my(roots = polroots(subst(liftall(polynomials[a]), sic_f, f)));
    if(a == 1, I * vecmax(imag(roots)), vecmax(real(roots)))), f);
}

\\ Terms cancel, so the work is done with more bits, and again if the largest value shows that too many were lost.
sic_embed(count, entry) =
{
  my(bits = getlocalbitprec(), size = 64, guard, values);
  for(j = 1, count, size = max(size, 64 + exponent(liftall(entry(j)))));
  foreach(polynomials, p, size += poldegree(p) * (exponent(liftall(p)) + 2));
  guard = size + 64;
  for(attempt = 1, 4,
    localbitprec(bits + guard);
    my(point = sic_point(), variables = concat(sic_variables, sic_f));
    values = vector(count, j, bitprecision(1. * substvec(liftall(entry(j)), variables, point), bits));
    if(size - exponent(values) <= guard, break);
    guard *= 2);
  values;
}

embed(v) = sic_embed(#v, j -> v[j]);
numeric() = sic_embed(dimension, j -> fiducial[j]);

\\ Appleby's operator of [a, b; c, e], where b is a unit.
sic_operator(a, b, e, v) =
{
  my(d = dimension, n = d * (2 - d % 2), tau = powers(-exp(Pi * I / d), n - 1), k = lift(Mod(b, n)^-1));
  vector(d, r, sum(s = 0, d - 1, tau[k * (a * s^2 - 2 * (r - 1) * s + e * (r - 1)^2) % n + 1] * v[s + 1])) / sqrt(d);
}

fibonacci_frame(v) =
{
  my([a, b] = sic_frame[1], [c, e] = sic_frame[2], k = 0);
  while(gcd(e + k * b, dimension) > 1, k++);
  sic_operator(0, -1, k, sic_operator(c + k * a, e + k * b, -b, v));
}
