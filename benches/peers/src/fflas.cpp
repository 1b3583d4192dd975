// Square matrices modulo a small prime by FFLAS-FFPACK, on balanced floating-point residues.
#include <fflas-ffpack/fflas-ffpack.h>
#include <givaro/modular-balanced.h>

#include <algorithm>

struct Matrix {
    virtual ~Matrix() = default;
    virtual Matrix *times(const Matrix &other) const = 0;
    virtual unsigned long determinant() const = 0;
    virtual void read(unsigned long *words) const = 0;
};

template <class Real>
struct Dense final : Matrix {
    Givaro::ModularBalanced<Real> field;
    size_t n;
    Real *entries;

    Dense(unsigned long p, size_t n) : field(p), n(n), entries(FFLAS::fflas_new<Real>(n * n)) {}
    Dense(unsigned long p, size_t n, const unsigned long *words) : Dense(p, n) {
        for (size_t k = 0; k < n * n; k++) field.init(entries[k], words[k]);
    }
    ~Dense() { FFLAS::fflas_delete(entries); }

    unsigned long word(Real x) const { return x < 0 ? x + field.cardinality() : x; }

    Matrix *times(const Matrix &other) const override {
        auto product = new Dense(field.cardinality(), n);
        FFLAS::fgemm(field, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, field.one, entries, n,
                     static_cast<const Dense &>(other).entries, n, field.zero, product->entries, n);
        return product;
    }

    unsigned long determinant() const override {
        Dense copy(field.cardinality(), n);
        std::copy(entries, entries + n * n, copy.entries);
        Real value;
        return word(FFPACK::Det(field, value, n, copy.entries, n));
    }

    void read(unsigned long *words) const override {
        for (size_t k = 0; k < n * n; k++) words[k] = word(entries[k]);
    }
};

extern "C" {
Matrix *fflas_new(unsigned long p, size_t n, const unsigned long *words, bool single) {
    if (single) return new Dense<float>(p, n, words);
    return new Dense<double>(p, n, words);
}
Matrix *fflas_product(const Matrix *a, const Matrix *b) { return a->times(*b); }
unsigned long fflas_determinant(const Matrix *a) { return a->determinant(); }
void fflas_read(const Matrix *a, unsigned long *words) { a->read(words); }
void fflas_free(Matrix *a) { delete a; }
}
