(* What the kernel's primitives and Python's loops mean. The kernel's own text is generated beside this file.
   Numbers are exact reals. A function that finds roots returns None if any bracket on its way is bad. *)
From Coq Require Export String ZArith Bool Reals List.
From Coq Require Import Lra Classical.
Export ListNotations.
#[global] Open Scope R_scope.

(* The sign of x − y. *)
Definition compare (x y : R) : Z := if Rlt_dec y x then 1%Z else if Rlt_dec x y then (-1)%Z else 0%Z.

(* The bracket holds the one root x: throughout it the residual has a value, with the sign of y − x. *)
Definition holds (residual : R -> option R) (low high x : R) :=
  0 < low /\ low < x < high /\
  forall y, low < y < high -> exists value, residual y = Some value /\ compare value 0 = compare y x.

(* A bracket cannot hold two roots. *)
Lemma holds_one residual low high x x' : holds residual low high x -> holds residual low high x' -> x = x'.
Proof.
  intros (_ & inside & signs) (_ & _ & signs').
  destruct (signs x inside) as (value & is_value & sign), (signs' x inside) as (value' & is_value' & sign').
  replace value' with value in sign' by congruence. rewrite sign in sign'. unfold compare in sign'.
  destruct (Rlt_dec x x), (Rlt_dec x' x), (Rlt_dec x x'); try discriminate; lra.
Qed.

(* The next three lemmas end in Qed, so nothing is known of their values but what they state. *)
Lemma some_root residual low high : {found | forall x, found = Some x <-> holds residual low high x}.
Proof.
  destruct (ClassicalDedekindReals.sig_not_dec (exists x, holds residual low high x)) as [some%NNPP | none].
  - destruct (completeness (holds residual low high)) as (top & above & least); [|exact some|].
    { exists high. intros x (_ & inside & _). lra. }
    assert (is_top : forall x, holds residual low high x -> x = top).
    { intros x held. apply Rle_antisym; [now apply above|]. apply least. right. eauto using holds_one. }
    exists (Some top). split; [intros [= <-] | now intros ->%is_top].
    destruct some as [x held]. now rewrite <- (is_top x).
  - exists None. split; [discriminate | intro; destruct none; eauto].
Qed.

Lemma some_sqrt x : {r | 0 <= x -> 0 <= r /\ r * r = x}.
Proof. exists (sqrt x). auto using sqrt_pos, sqrt_sqrt. Qed.

Lemma some_cbrt x : {r | 0 <= x -> 0 <= r /\ r * r * r = x}.
Proof.
  destruct (Rlt_dec 0 x); [exists (Rpower x (/ 3)) | exists 0; lra].
  split; [left; apply exp_pos|]. rewrite <- !Rpower_plus. replace (_ + _) with 1 by lra. now apply Rpower_1.
Qed.

Definition root residual low high := proj1_sig (some_root residual low high).
Definition sqrt x := proj1_sig (some_sqrt x).
Definition cbrt x := proj1_sig (some_cbrt x).

(* Go on with a result, if there is one. *)
Definition bind {A B} (result : option A) (next : A -> option B) :=
  match result with Some a => next a | None => None end.
Notation "'let?' x ':=' result 'in' next" := (bind result (fun x => next))
  (at level 200, x pattern, result at level 200, next at level 200).

(* A comprehension that looks for roots. *)
Fixpoint map_all {A B} (f : A -> option B) (items : list A) :=
  match items with
  | [] => Some []
  | item :: others => let? first := f item in let? rest := map_all f others in Some (first :: rest)
  end.

(* A `for` loop. Its body may return, or pass the loop's variables on to the next turn. *)
Fixpoint for_each {A S B} (items : list A) (variables : S)
    (body : A -> S -> (S -> B) -> B) (after : S -> B) :=
  match items with
  | [] => after variables
  | item :: others => body item variables (fun variables => for_each others variables body after)
  end.

Definition pairwise {A} (items : list A) := combine items (tl items).
Definition last {A} (items : list A) := firstn 1 (rev items).
Definition nonempty {A} (items : list A) := match items with [] => false | _ => true end.
