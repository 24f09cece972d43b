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
Theorem fan_edges f U V s t : is_fan g f U V s t -> let r := s - 3 * sign f * celerity g U in
  (wet U -> in_fan r (bed U) s = U) /\ (wet V -> in_fan r (bed U) t = V).
Proof.
  assert (edge : forall W, wet W ->
    in_fan (eigenvalue g f W - 3 * sign f * celerity g W) (bed W) (eigenvalue g f W) = W).
  { intros [x v a] wetW. unfold in_fan, eigenvalue, celerity, wet in *; simpl in *. f_equal; [|lra].
    transitivity (sqrt (g * x) * sqrt (g * x) / g); [destruct f; simpl | rewrite sqrt_sqrt by nra].
    all: field; lra. }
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

(* The mirror image of one wave has the mirror image of its values. *)
Lemma state_at_reflect rise from_left xi w : admissible g rise w ->
  state_at from_left xi (reflect (right_state w)) [reflect_wave w] =
  reflect (state_at (negb from_left) (- xi) (left_state w) [w]).
Proof.
  intro allowed. destruct (admissible_facts _ _ _ allowed) as (_ & _ & ? & _). simpl.
  destruct from_left; repeat destruct Rlt_dec; auto; try lra;
    (destruct w as [[f | f |] U V s t]; simpl in *; try lra;
    destruct allowed as (_ & _ & level & _ & _ & _ & kept);
     unfold invariant, in_fan, reflect; simpl; rewrite kept, level; unfold celerity; destruct f; simpl;
     f_equal; field; lra).
Qed.

(* The fluxes of mass and momentum. *)
Definition fluxes U := (discharge U, momentum_flux g U).

(* A moving wave of speed zero is a standing shock, which keeps them. *)
Lemma standing_fluxes rise w : admissible g rise w -> kind w <> Contact ->
  left_speed w = 0 -> right_speed w = 0 -> fluxes (left_state w) = fluxes (right_state w).
Proof.
  destruct w as [[f | f |] U V s t]; simpl; unfold is_shock, is_fan, fluxes.
  all: intros allowed ? -> ->; try easy; f_equal; lra.
Qed.

(* So the fluxes at x = 0- are those just before the first contact. *)
Lemma fluxes_before rise U before w rest V :
  Forall (fun w => kind w <> Contact) before -> kind w = Contact ->
  run g rise U (before ++ w :: rest) V ->
  fluxes (state_at true 0 U (before ++ w :: rest)) = fluxes (left_state w).
Proof.
  intros moving is_contact. revert U.
  assert (stays : forall U x others, run g rise U (x :: others) V -> 0 <= left_speed x ->
            state_at true 0 U (x :: others) = U) by (intros; simpl; repeat destruct Rlt_dec; auto; lra).
  assert (stands : forall U, run g rise U (w :: rest) V -> left_speed w = 0).
  { intros U (_ & allowed & _). now apply (admissible_facts _ _ _ allowed). }
  induction moving as [|x before moving _ further]; intros U joined.
  { cbn [app] in *. rewrite stays by (auto; rewrite (stands U); auto; lra). now destruct joined as [-> _]. }
  pose proof (Forall_elt _ _ _ (run_ahead _ _ _ _ _ _ joined)) as ahead. simpl in ahead.
  rewrite (stands (left_state w)) in ahead by now apply (run_cut _ _ _ (x :: before)) in joined.
  destruct joined as (<- & allowed & ordered & joined). rewrite <- (further _ joined).
  destruct (admissible_facts _ _ _ allowed) as (_ & _ & ? & _). cbn [app state_at].
  repeat destruct Rlt_dec; auto; try lra. rewrite (standing_fluxes rise x) by (auto; lra).
  destruct ordered as [|y others [? _]]; [easy | rewrite stays; auto; lra].
Qed.

(* And the fluxes at x = 0+ are those just after the last. *)
Lemma fluxes_after rise U front w after V : Forall (fun w => kind w <> Contact) after -> kind w = Contact ->
  run g rise U (front ++ w :: after) V ->
  fluxes (state_at false 0 U (front ++ w :: after)) = fluxes (right_state w).
Proof.
  intros moving is_contact joined. destruct (proj1 (run_cut _ _ _ _ _ _ _) joined) as [_ onward].
  pose proof onward as (_ & allowed & _).
  destruct (admissible_facts _ _ _ allowed) as (_ & _ & _ & [? ?] & _); auto.
  replace (state_at _ _ _ _) with (state_at false 0 (right_state w) after).
  - destruct (proj1 (run_after _ _ _ _ _ is_contact allowed) (conj moving onward)) as [forward others].
    revert others; generalize (right_state w). clear - forward.
    induction forward as [|x after (? & ? & ?) _ further]; auto. intros W (<- & allowed & _ & others).
    destruct (admissible_facts _ _ _ allowed) as (_ & _ & ? & _). simpl.
    repeat destruct Rlt_dec; auto; try lra. rewrite further, (standing_fluxes rise x); auto; lra.
  - revert U joined; induction front as [|x front further]; intros U joined; cbn [app state_at].
    + repeat destruct Rlt_dec; auto; lra.
    + pose proof (Forall_elt _ _ _ (run_ahead _ _ _ _ _ _ joined)) as ahead. simpl in ahead.
      repeat destruct Rlt_dec; try lra; apply further, joined.
Qed.
End Gravity.
