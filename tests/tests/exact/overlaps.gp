\\ Whether every overlap of an exact vector has the right size, with a d-th root of unity as one more variable.
is_sic(v) =
{
  my(d = #v, w = conjugate(v), norm = v * w~, z = varhigher("z"), cyclotomic = polcyclo(d, z));
  if(norm == 0, return(0));
  for(a = 0, d - 1,
    my(u = vector(d, j, w[(j - 1 + a) % d + 1] * v[j]), ubar = conjugate(u));
    \\ |sum u_j z^j|^2 is a polynomial in z, whose coefficients are correlations.
    my(c = vector(d, l, sum(j = 0, d - 1, u[(j + l - 1) % d + 1] * ubar[j + 1])));
    for(b = a == 0, d - 1,
      if((sum(l = 0, d - 1, (d + 1) * c[l + 1] * z^(b * l % d)) - norm^2) % cyclotomic != 0, return(0))));
  1;
}

\\ The largest error of so many random overlaps of a complex vector.
sampled_error(v, count) =
{
  my(d = #v, omega = rootsof1(d), w = conj(v) / norml2(v));
  setrand(1);
  vecmax(vector(count, i,
    my([a, b] = divrem(1 + random(d^2 - 1), d));
    abs((d + 1) * norm(sum(j = 0, d - 1, w[(j + a) % d + 1] * omega[b * j % d + 1] * v[j + 1])) - 1)));
}

\\ Whether two complex vectors lie on one ray.
parallel(u, v) = norml2(u - v * (u * conj(v)~) / norml2(v)) < 1e-60 * norml2(u);
