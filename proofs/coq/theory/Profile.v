(* A list of waves as a function of x/t. Inside a rarefaction that function solves the equations. *)
From Coq Require Import Lra.
From Swe.theory Require Export Runs.

Section Gravity.
Variable g : R.

(* The state at x/t = xi in a rarefaction whose Riemann invariant u ± 2c is r. *)
Definition in_fan r a xi := State ((xi - r) ^ 2 / (9 * g)) ((2 * xi + r) / 3) a.
Definition invariant w :=
  match kind w with Fan f => left_speed w - 3 * sign f * celerity g (left_state w) | _ => 0 end.

(* The state at x/t = xi of the waves that start from U. On a discontinuity it is the limit from one side. *)
Fixpoint state_at (from_left : bool) xi U waves :=
  match waves with
  | [] => U
  | w :: rest =>
      if Rlt_dec xi (right_speed w) then
        if Rlt_dec (left_speed w) xi then in_fan (invariant w) (bed U) xi else U
      else if Rlt_dec (left_speed w) xi then state_at from_left xi (right_state w) rest
      else if from_left then U else state_at from_left xi (right_state w) rest
  end.

Hypothesis gravity : 0 < g.

(* That formula meets the states at the wet edges of a rarefaction. *)
Lemma fan_edges f U V s t : is_fan g f U V s t -> let r := s - 3 * sign f * celerity g U in
  (wet U -> in_fan r (bed U) s = U) /\ (wet V -> in_fan r (bed U) t = V).
Proof.
  assert (edge : forall W, wet W ->
    in_fan (eigenvalue g f W - 3 * sign f * celerity g W) (bed W) (eigenvalue g f W) = W).
  { intros [x v a] wetW. unfold in_fan, eigenvalue, celerity, wet in *; simpl in *. f_equal; [|lra].
    transitivity (sqrt (g * x) * sqrt (g * x) / g); [destruct f; simpl | rewrite sqrt_sqrt by nra]; field; lra. }
  intros (_ & _ & level & _ & starts & stops & kept). split; intro wetW.
  - rewrite starts; auto.
  - rewrite kept, level, stops; auto.
Qed.

(* In between it solves the equations, which for a function of xi = x/t read q' = xi h' and M' = xi q'. *)
Theorem fan_solves_equations r a xi : exists slope,
  derivable_pt_lim (fun xi => depth (in_fan r a xi)) xi slope /\
  derivable_pt_lim (fun xi => discharge (in_fan r a xi)) xi (xi * slope) /\
  derivable_pt_lim (fun xi => momentum_flux g (in_fan r a xi)) xi (xi * (xi * slope)).
Proof.
  exists (2 * (xi - r) / (9 * g)). unfold momentum_flux, discharge, in_fan, Rdiv; simpl.
  repeat split; eapply eq_rect with (P := derivable_pt_lim _ xi).
  all: repeat lazymatch goal with
    | |- derivable_pt_lim (fun _ => ?k) _ _ => apply derivable_pt_lim_const
    | |- derivable_pt_lim (fun x => x) _ _ => apply derivable_pt_lim_id
    | |- derivable_pt_lim (Rmult ?k) _ _ => apply (derivable_pt_lim_mult (fun _ => k) (fun x => x))
    | |- derivable_pt_lim (fun x => @?f x + @?f' x) _ _ => apply (derivable_pt_lim_plus f f')
    | |- derivable_pt_lim (fun x => @?f x - @?f' x) _ _ => apply (derivable_pt_lim_minus f f')
    | |- derivable_pt_lim (fun x => @?f x * @?f' x) _ _ => apply (derivable_pt_lim_mult f f')
    end.
  all: cbv beta; field; lra.
Qed.
End Gravity.
