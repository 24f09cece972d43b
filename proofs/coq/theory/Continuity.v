(* The little analysis that existence needs: intermediate values and a continuous inverse. *)
From Coq Require Import Reals Lra Ranalysis5.
Open Scope R_scope.

Create HintDb continuous.
#[global] Hint Resolve Rcontinuity_abs : continuous.

(* Takes an expression apart to show it continuous. It leaves the conditions on roots and denominators. *)
Ltac continuous := repeat lazymatch goal with
  | |- continuity _ => intro
  | |- continuity_pt (fun _ => ?a) _ => apply continuity_pt_const; now intros ? ?
  | |- continuity_pt (fun x => x) _ => apply derivable_continuous_pt, derivable_pt_id
  | |- continuity_pt (fun x => @?f x + @?g x) _ => apply (continuity_pt_plus f g)
  | |- continuity_pt (fun x => @?f x - @?g x) _ => apply (continuity_pt_minus f g)
  | |- continuity_pt (fun x => @?f x * @?g x) _ => apply (continuity_pt_mult f g)
  | |- continuity_pt (fun x => @?f x / @?g x) _ => apply (continuity_pt_div f g)
  | |- continuity_pt (fun x => sqrt (@?f x)) _ =>
      apply (continuity_pt_comp f sqrt); [|apply continuity_pt_sqrt]
  | |- continuity_pt (fun x => ?g (@?f x)) _ =>
      apply (continuity_pt_comp f g); [|solve [auto with continuous]]
  end; cbv beta; auto with continuous; try lra.

(* The intermediate value theorem on a closed interval. *)
Lemma zero_between f a b : (forall x, a <= x <= b -> continuity_pt f x) -> a <= b -> f a <= 0 <= f b ->
  exists x, a <= x <= b /\ f x = 0.
Proof.
  intros smooth [apart | <-] [[below | ?] [above | ?]]; try (exists a; lra); try (exists b; lra).
  destruct (IVT_interv f a b smooth apart below above) as (x & ?); eauto.
Qed.

(* The same, strictly between two positive points in either order. *)
Lemma zero_inside f a b : (forall x, 0 < x -> continuity_pt f x) -> 0 < a -> 0 < b -> f a < 0 < f b ->
  exists x, (a < x < b \/ b < x < a) /\ f x = 0.
Proof.
  intros smooth a_pos b_pos signs. destruct (Rle_lt_dec a b).
  - destruct (zero_between f a b) as (x & [[? | ->] [? | ->]] & zero); try lra; [|exists x; lra].
    intros; apply smooth; lra.
  - destruct (zero_between (fun x => - f x) b a) as (x & [[? | ->] [? | ->]] & zero); try lra;
      [|exists x; lra].
    intros; apply (continuity_pt_opp f), smooth; lra.
Qed.

Section Inverse.
Variable f : R -> R.
Hypotheses (increasing : forall x y, x < y -> f x < f y) (onto : forall y, exists x, f x = y).

(* An increasing function keeps order both ways. *)
Lemma increasing_back x y : f x < f y -> x < y.
Proof. intro. destruct (Rtotal_order x y) as [? | [-> | ?%increasing]]; lra. Qed.

(* The preimage is a least upper bound, so no axiom of choice is needed to pick it. *)
Lemma preimage y : {x | f x = y}.
Proof.
  assert (bounds : forall x, f x = y -> is_upper_bound (fun x => f x = y) x).
  { intros x ? z ?. apply Rnot_lt_le; intros ?%increasing; lra. }
  destruct (completeness (fun x => f x = y)) as (m & upper & least); [| apply onto | exists m];
    destruct (onto y) as [x hits].
  - exists x; auto.
  - replace m with x; auto using Rle_antisym.
Qed.

(* An increasing function onto the reals has a continuous inverse. *)
Lemma continuous_inverse : exists inverse, continuity inverse /\ forall y, f (inverse y) = y.
Proof.
  exists (fun y => proj1_sig (preimage y)). split; [|intro y; now destruct (preimage y)].
  intros y e e_pos. simpl; unfold R_dist. destruct (preimage y) as [x <-]; simpl.
  pose proof (increasing x (x + e)); pose proof (increasing (x - e) x).
  exists (Rmin (f (x + e) - f x) (f x - f (x - e))). split; [apply Rmin_pos; lra|].
  intros z [_ near]. destruct (preimage z) as [w <-]; simpl.
  pose proof (increasing_back w (x + e)); pose proof (increasing_back (x - e) w).
  revert near; unfold Rmin; destruct Rle_dec; intro; split_Rabs; lra.
Qed.
End Inverse.

(* The larger of two numbers, in a form that is plainly continuous. *)
Definition larger a b := (a + b + Rabs (b - a)) / 2.

(* It is the first if that is larger. *)
Lemma larger_left a b : b <= a -> larger a b = a.
Proof. unfold larger; split_Rabs; lra. Qed.

(* Otherwise it is the second. *)
Lemma larger_right a b : a <= b -> larger a b = b.
Proof. unfold larger; split_Rabs; lra. Qed.

(* It is continuous. *)
Lemma larger_continuous a x : continuity_pt (larger a) x.
Proof. unfold larger; continuous. Qed.
#[global] Hint Resolve larger_continuous : continuous.
