"""The characteristic fields, and where they resonate."""

import sympy as sp

from proofs.checking.lemma import Chapter, Lemma
from proofs.checking.notation import product
from proofs.checking.steps import Identity, Inequality
from proofs.formulas import derivation as derived
from proofs.formulas.derivation import a, g, h, u

Matrix = sp.ImmutableMatrix
celerity = derived.celerity
state = Matrix([h, u, a])
system = Matrix(derived.matrix)
speeds = derived.eigenvalues
# Scaled as in the paper's (2.2).
vectors = [
    Matrix(scale * vector).expand() for scale, vector in zip((h, h, g * h), derived.eigenvectors, strict=True)
]
basis = Matrix.hstack(*vectors)
growth = [
    (Matrix([speed]).jacobian(state) * vector)[0] for speed, vector in zip(speeds, vectors, strict=True)
]

characteristic_fields = Lemma(
    "characteristic-fields",
    "Characteristic fields",
    r"""In the variables $U = (h, u, a)$ the system reads $U_t + A U_x = 0$. The eigenvalues of $A$ are
    $\lambda_1 = u - c$, $\lambda_2 = u + c$ and $\lambda_3 = 0$, with the eigenvectors $r_i$ of the paper's
    (2.2). Fields 1 and 2 are genuinely nonlinear; field 3, of constant speed, is linearly degenerate.""",
    [
        Identity(
            "The chain rule, with the conserved quantities on the left and flux and bed force on the right:",
            product(derived.conserved.jacobian(state), system),
            derived.flux.jacobian(state) + derived.bed_force,
        ),
        Identity(
            r"$A\,(r_1\ r_2\ r_3) = (\lambda_1 r_1\ \lambda_2 r_2\ \lambda_3 r_3)$:",
            product(system, basis),
            product(basis, sp.diag(*speeds)),
        ),
        Inequality(r"$\nabla\lambda_1 \cdot r_1$ never vanishes:", growth[0], "<", 0),
        Inequality(r"Nor does $\nabla\lambda_2 \cdot r_2$:", growth[1], ">", 0),
    ],
)

resonance = Lemma(
    "resonance",
    "Resonance",
    r"""The eigenvectors form a basis exactly where $u^2 \ne gh$. On $C_+$ ($u = c$) fields 1 and 3 have the
    same speed and direction, and on $C_-$ ($u = -c$) fields 2 and 3 do. There $A$ is not diagonalisable.""",
    [
        Identity(r"$\det(r_1\ r_2\ r_3)$ is", basis.det(), 2 * h * celerity * (u**2 - g * h)),
        Identity("On $C_+$, $r_3 = g r_1$:", vectors[2], g * vectors[0], [sp.Eq(u, celerity)]),
        Identity("On $C_-$, $r_3 = g r_2$:", vectors[2], g * vectors[1], [sp.Eq(u, -celerity)]),
        Inequality(
            "The upper right minor of $A$ is positive, so the double eigenvalue 0 has one eigenvector only:",
            system[:2, 1:].det(),
            ">",
            0,
        ),
    ],
    remark="The paper calls the system hyperbolic everywhere. On $C_\\pm$ it is only weakly so.",
)

CHAPTER = Chapter("Characteristic fields", "", [characteristic_fields, resonance])
