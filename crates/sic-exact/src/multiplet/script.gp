\\ Exact SIC-POVM fiducials. Format: sic-exact-gp-multiplet, version 1.
\\
\\   dimension, classes   d, and the number of fiducials, which are numbered from 1
\\   discriminant         D
\\   quadratic            w = (D % 2 + sqrt(D))/2, as a polmod
\\   degrees              the degree over Q(w) of each axis, a cyclic extension
\\   polynomials          for each axis, the characteristic polynomial over Q(w) of its generator
\\   generators           the generators, as polmods
\\   automorphism(a, j)   the image of generator a after j steps of its axis
\\   overlap(c, u, v)     <psi| D_(u,v)^-1 |psi> for the unit vector psi of class c
\\   cosine(k)            tau^k + tau^-k
\\   tau()                the root of unity in D_(u,v) |j> = tau^(uv + 2vj) |j + u>, in a further extension of degree 2
\\   projector(c)         |psi><psi|, which takes long beyond the smallest dimensions
\\   conjugate(z)         the complex conjugate of a number, or of each entry of a vector or matrix
\\   embed(z)             its complex value at the current precision, with sqrt(D) > 0
\\
\\ Large fields need a larger stack: start with gp -D parisizemax=2G.

\\ DATA

sic_t = varlower("t");
sic_variables = vector(#degrees, a, varlower(Str("x", a)));
sic_w = varlower("w");
quadratic = Mod(sic_w, sic_w^2 - discriminant % 2 * sic_w - discriminant \ 4);
sic_order = dimension * (2 - dimension % 2);

sic_integer(pair) = pair[1] + pair[2] * quadratic;
sic_number(basis, pair) = sic_integer(pair[1] * basis[1] + pair[2] * basis[2]);
sic_table(table) = vecextract([sic_number(table[1], pair) | pair <- table[2]], table[3]);
sic_circulant(v) = matrix(#v, #v, i, j, v[(j - i) % #v + 1]);

\\ Column m + 1 holds the coordinates of x^m in the basis of the conjugates of x. Times the triple correlations they give
\\ the traces of x^(m + 1) against that basis, and the inverse of the pair correlations turns those into coordinates.
sic_powers_of(a) =
{
  my(n = degrees[a], stored = sic_table(sic_axes[a][6]), triples = matrix(n, n, i, j, stored[n * (i - 1) + j]));
  my(gram = Mod(Polrev(sic_table(sic_axes[a][5]), sic_t), sic_t^n - 1));
  my(inverse = sic_circulant(Vecrev(lift(1 / gram), n)), scale = denominator(liftall(inverse), 1));
  my(columns = vector(n + 1), column = vectorv(n, j, 1 / sic_integer(sic_axes[a][4])));
  inverse *= scale;
  for(m = 0, n,
    columns[m + 1] = column;
    my(divisor = denominator(liftall(column), 1));
    column = inverse * (triples * (column * divisor) / divisor) / scale);
  Mat(columns);
}
sic_powers = vector(#degrees, a, sic_powers_of(a));

\\ Newton's identities give the coefficients from the traces of the powers.
sic_polynomial(a) =
{
  my(n = degrees[a], sums = vector(n, m, vecsum(sic_powers[a][, m + 1])) * sic_integer(sic_axes[a][4]), c = vector(n));
  for(k = 1, n, c[k] = -(sums[k] + sum(i = 1, k - 1, c[i] * sums[k - i])) / k);
  Pol(concat(1, c), sic_variables[a]);
}
polynomials = vector(#degrees, a, sic_polynomial(a));
generators = vector(#degrees, a, Mod(sic_variables[a], polynomials[a]));

\\ The basis that is dual to the conjugates, by Euler's formula for a number whose traces against x^m are known.
sic_duals = vector(#degrees);
sic_dual(a) =
{
  if(sic_duals[a] === 0,
    my(n = degrees[a], p = polynomials[a], slope = 1 / Mod(p', p));
    my(weights = matrix(n + 1, n, m, i, polcoef(p, m + i - 1)), rows = sic_powers[a] * weights);
    sic_duals[a] = vector(n, j, Polrev(rows[j, ], sic_variables[a]) * slope));
  sic_duals[a];
}

automorphism(a, j = 1) = sic_circulant(sic_table(sic_axes[a][5]))[j % degrees[a] + 1, ] * sic_dual(a)~;

sic_trace(position) = sic_number(sic_basis, sic_traces[position \ sic_block + 1][position % sic_block + 1]);

\\ A place is [class from 0, point], or the k of a cosine.
sic_trace_at(place) =
{
  my(d = dimension);
  if(type(place) == "t_INT", return(sic_trace(classes * sic_points + min(place, sic_order - place))));
  my([c, p] = place, u = p[1] % d, v = p[2] % d, at = sic_plane[u + 1][v + 1]);
  (-1)^((d + 1) * (u * (p[2] \ d) + v * (p[1] \ d))) * sign(at) * sic_trace(c * sic_points + abs(at) - 1);
}

sic_step(a, place) =
{
  if(type(place) == "t_INT", return(place * sic_axes[a][3] % sic_order));
  my([c, p] = place);
  [sic_axes[a][1][c + 1], sic_axes[a][2][c + 1] * p % sic_order];
}

\\ The trace of the value at a place times the generators before a, down to the field of the others.
sic_value(a, place) =
{
  if(a > #degrees, return(sic_trace_at(place)));
  my(n = degrees[a], dual = sic_dual(a), total = 0);
  for(g = 0, n - 1, total += dual[-g % n + 1] * sic_value(a + 1, place); place = sic_step(a, place));
  total;
}

overlap(c, u, v) =
{
  if(c < 1 || c > classes, error("the classes are 1 to ", classes));
  sic_value(1, [c - 1, [u, v]~ % sic_order]) / (dimension + 1);
}
cosine(k) = sic_value(1, k % sic_order);
tau() = Mod(sic_t, sic_t^2 - cosine(1) * sic_t + 1);

projector(c) =
{
  my(d = dimension, phases = powers(tau(), sic_order - 1), table = matrix(d, d, u, v, overlap(c, u - 1, v - 1)));
  matrix(d, d, i, j,
    my(u = (i - j) % d);
    sum(v = 0, d - 1, table[u + 1, v + 1] * phases[(u + 2 * j - 2) * v % sic_order + 1]) / d);
}

sic_is_positive(z) =
{
  my(b = polcoef(lift(z), 1, sic_w), t = trace(z * quadratic^0));
  if(t^2 > discriminant * b^2, t > 0, b > 0);
}

\\ Conjugation is half a turn of an axis if the pair correlation is larger there than at no turn.
sic_conjugate(a) =
{
  my(n = degrees[a], pairs = sic_table(sic_axes[a][5]));
  if(n % 2 == 0 && sic_is_positive(pairs[n / 2 + 1] - pairs[1]), automorphism(a, n / 2), generators[a]);
}

conjugate(z) =
{
  my(images = concat([[1 / tau()], vector(#degrees, a, sic_conjugate(a)), [quadratic]]));
  substvec(liftall(z), concat([[sic_t], sic_variables, [sic_w]]), images);
}

\\ Any root of each polynomial will do. The angle 1 is no algebraic number's, so rounding never decides the choice.
sic_first(roots) = my(index); vecmax(real(roots * exp(-I)), &index); roots[index];

\\ Terms cancel, so the work is done with more bits.
embed(z) =
{
  my(bits = getlocalbitprec(), lifted = liftall(z), first = liftall(cosine(1)));
  my(guard = 128 + 2 * (max(0, exponent([lifted, first])) + sum(a = 1, #degrees, exponent(liftall(polynomials[a])))));
  localbitprec(bits + guard);
  my(w = (discriminant % 2 + sqrt(discriminant)) / 2, variables = concat(sic_variables, sic_w));
  my(point = concat(vector(#degrees, a, sic_first(polroots(subst(liftall(polynomials[a]), sic_w, w)))), w));
  my(t = exp(I * acos(real(substvec(first, variables, point)) / 2)));
  bitprecision(1. * substvec(lifted, concat(sic_t, variables), concat(t, point)), bits);
}
