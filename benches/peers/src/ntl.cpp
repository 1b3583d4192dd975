// Factoring by NTL. Each function writes the degrees of the factors, with repetition, and returns
// their number.
#include <NTL/GF2XFactoring.h>
#include <NTL/lzz_pXFactoring.h>

template <class Poly, class Factors>
static long factor(const unsigned long *coefficients, long length, long *degrees) {
    Poly f;
    for (long i = length - 1; i >= 0; i--) NTL::SetCoeff(f, i, (long)coefficients[i]);
    Factors factors;
    NTL::CanZass(factors, f);
    long count = 0;
    for (long i = 0; i < factors.length(); i++)
        for (long k = 0; k < factors[i].b; k++) degrees[count++] = NTL::deg(factors[i].a);
    return count;
}

extern "C" long ntl_factor(unsigned long p, const unsigned long *coefficients, long length, long *degrees) {
    if (p == 2) return factor<NTL::GF2X, NTL::vec_pair_GF2X_long>(coefficients, length, degrees);
    // A prime with roots of unity of high order serves as NTL's own transform prime.
    if (p % (1 << 20) == 1) NTL::zz_p::UserFFTInit(p); else NTL::zz_p::init(p);
    return factor<NTL::zz_pX, NTL::vec_pair_zz_pX_long>(coefficients, length, degrees);
}

// Distributions build NTL for any processor, which costs it five times its speed over GF(2).
extern "C" bool ntl_is_tuned() {
#if defined(NTL_HAVE_PCLMUL) && defined(NTL_HAVE_AVX2)
    return true;
#else
    return false;
#endif
}
