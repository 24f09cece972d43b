(* The solutions of Laws.v over a step correspond one to one to the crossings of Balance.v. *)
From Swe.theory Require Export momentum.Dictionary Listing.

Section Gravity.
Variables (closure : law) (g : R).
Hypothesis gravity : 0 < g.
Notation place := (place g).
Notation run := (run g).
Notation standing := (standing g).
Notation law_admissible := (law_admissible closure g).
Notation law_solution := (law_solution closure g).
Notation moving := (Forall (fun w => kind w <> Contact)).

(* The definition of a solution as one recursion, for a part of the list. *)
Fixpoint law_run rise U waves V :=
  match waves with
  | [] => U = V
  | w :: rest =>
      left_state w = U /\ law_admissible rise w /\ HdRel precedes w rest /\
      law_run rise (right_state w) rest V
  end.

(* A solution is a run over the whole rise. *)
Lemma law_solution_run U V waves : law_solution U V waves <-> law_run (bed V - bed U) U waves V.
Proof.
  unfold Laws.law_solution. generalize (bed V - bed U) as rise; intro. revert U.
  induction waves as [|w rest further]; intro U; simpl; [intuition|].
  rewrite <- further, Forall_cons_iff. split; [intros (? & ? & ?%Sorted_inv); tauto | intuition].
Qed.

(* The law does not enter a wave that is not a contact, *)
Lemma moving_admissible rise w : kind w <> Contact -> law_admissible rise w <-> admissible g rise w.
Proof. now destruct w as [[]]. Qed.

(* nor a run of them. *)
Lemma moving_run rise U waves V : moving waves -> law_run rise U waves V <-> run rise U waves V.
Proof.
  intro level; revert U; induction level as [|w rest ? _ further]; intro U; [easy|].
  simpl. now rewrite further, moving_admissible.
Qed.

(* An admissible wave has physical states and ordered speeds. A contact stands, and takes the whole rise. *)
Lemma law_admissible_facts rise w : law_admissible rise w ->
  physical (left_state w) /\ physical (right_state w) /\ left_speed w <= right_speed w /\
  (kind w = Contact /\ left_speed w = 0 /\ right_speed w = 0 /\
     bed (right_state w) = bed (left_state w) + rise \/
   kind w <> Contact /\ bed (left_state w) = bed (right_state w)).
Proof.
  assert (kind w <> Contact \/ kind w = Contact) as [level | is_contact]
    by (destruct (kind w); auto; now left).
  { intros ?%moving_admissible%admissible_facts; tauto. }
  destruct w as [k U V s t]; simpl in *; subst k. intros (across & ?).
  assert (both_wet : forall X Y, goes_over closure g X Y -> wet X /\ wet Y).
  { now intros X Y [[[(? & ? & _) _] _] | [(? & ? & _) _]]. }
  assert (physical U /\ physical V) as [? ?]; [|repeat split; auto; [|left; split; auto]; lra].
  unfold physical.
  destruct across as [[_ ?%both_wet] | [[_ ?%both_wet] | walled]]; unfold held_back in *; tauto.
Qed.

(* A run can be cut at any of its waves. *)
Lemma law_run_cut rise U before w after V : law_run rise U (before ++ w :: after) V <->
  law_run rise U before (left_state w) /\ (forall front x, before = front ++ [x] -> precedes x w) /\
  law_run rise (left_state w) (w :: after) V.
Proof.
  revert U; induction before as [|x before further]; intro U.
  { simpl. split; [intuition; now destruct front | intuition]. }
  cbn [app law_run]. rewrite further. cbn [law_run].
  enough (HdRel precedes x (before ++ w :: after) /\
    (forall front y, before = front ++ [y] -> precedes y w) <->
    HdRel precedes x before /\ forall front y, x :: before = front ++ [y] -> precedes y w) by tauto.
  clear. split; intros [next last]; split.
  - destruct before; constructor. now apply HdRel_inv in next.
  - intros [|? front] y [= <- ->]; [now apply HdRel_inv in next | eauto].
  - destruct next; constructor; auto. now apply (last []).
  - intros front y ->. now apply (last (x :: front)).
Qed.

(* Every wave is ahead of the first. *)
Lemma law_run_ahead rise U w rest V : law_run rise U (w :: rest) V ->
  Forall (fun x => right_speed w <= left_speed x <= right_speed x) rest.
Proof.
  revert U w; induction rest as [|next rest further]; auto.
  intros U w (_ & _ & [? _]%HdRel_inv & others).
  pose proof others as (_ & (_ & _ & ? & _)%law_admissible_facts & _).
  constructor; auto. eapply Forall_impl; [|exact (further _ _ others)]. simpl; intros; lra.
Qed.

(* So no wave before a contact runs forwards. *)
Lemma backward_before rise U before w after V : left_speed w = 0 -> moving before ->
  law_run rise U (before ++ w :: after) V -> Forall (moves neg) before.
Proof.
  intros stands level; revert U; induction level as [|x before ? _ further]; intros U joined; auto.
  pose proof (Forall_elt _ _ _ (law_run_ahead _ _ _ _ _ joined)) as ahead. simpl in ahead.
  destruct joined as (_ & (_ & _ & ? & _)%law_admissible_facts & _ & joined).
  constructor; [split; auto; unfold neg; lra | eauto].
Qed.

(* Each contact moves the bed the same way, so a run that ends level with its start has none. *)
Lemma contacts_add_up rise U waves V : law_run rise U waves V ->
  moving waves /\ bed V = bed U \/ rise * rise <= (bed V - bed U) * rise.
Proof.
  revert U; induction waves as [|w rest further]; intro U; [intros <-; auto|].
  intros (<- & (_ & _ & _ & cases)%law_admissible_facts & _ & others%further).
  destruct cases as [(_ & _ & _ & rises) | [? ->]].
  - right. rewrite rises in others. destruct others as [[_ ->] | ?]; nra.
  - destruct others as [[? ?] | ?]; auto.
Qed.

(* With no step, the law does not enter at all. *)
Theorem law_level_solution U V waves : bed U = bed V -> law_solution U V waves <-> solution g U V waves.
Proof.
  intro level. unfold Laws.law_solution, solution. rewrite !Forall_forall.
  assert (same : forall w, law_admissible (bed V - bed U) w <-> admissible g (bed V - bed U) w).
  { intros [[f | f |] X Y s t]; try easy. simpl. rewrite level. split; intros (_ & ?); exfalso; lra. }
  split; intros (? & allowed & ?); repeat split; auto; intros; now apply same, allowed.
Qed.

(* The waves of the solution that has A and B on the two sides of the step. *)
Definition law_wave_list a L b Rt A B waves := exists before after,
  flat_waves g neg a L A before /\ law_step closure (g * (b - a)) A B /\ flat_waves g pos b B Rt after /\
  waves = before ++ [standing Contact a A b B] ++ after.

(* The two sides of the step are wet, or dry with no velocity. *)
Lemma law_step_proper d A B : law_step closure d A B -> proper A /\ proper B.
Proof.
  intros [[_ (? & ? & _)%law_form_ends] | [rests | [_ (? & ? & _)%law_form_ends]]]; try (split; now left).
  apply (on_step_proper d). right; now left.
Qed.

(* A solution over a step has one contact, with a flat solution on each side. *)
Lemma solution_listed a L b Rt waves : a <> b -> proper L -> proper Rt ->
  law_run (b - a) (place a L) waves (place b Rt) -> exists A B, law_wave_list a L b Rt A B waves.
Proof.
  intros stepped properL properR joined.
  destruct (first_contact waves) as [level | (before & w & after & -> & level & is_contact)].
  { apply moving_run, run_level in joined; auto. simpl in joined; lra. }
  pose proof (proj1 (law_run_cut _ _ _ _ _ _) joined) as (approach%moving_run & _ & onward); auto.
  pose proof (law_run_ahead _ _ _ _ _ onward) as ahead. destruct onward as (_ & allowed & _ & onward).
  destruct (law_admissible_facts _ _ allowed) as (realA & realB & _ & [(_ & ? & ? & rises) | ?]); [|tauto].
  apply backward_before in joined; auto. destruct (run_level _ _ _ _ _ level approach) as [same_bed _].
  apply (physical_placed g gravity) in realA as (a' & A & properA & starts),
    realB as (b' & B & properB & stops).
  destruct w as [k U V s t]; cbn [kind left_state right_state left_speed right_speed] in *; subst k U V s t.
  simpl in same_bed, rises. assert (b' = b) by lra. clear rises; subst a' b'.
  destruct (contacts_add_up _ _ _ _ onward) as [[level' _] | twice]; [|simpl in twice; nra].
  apply moving_run in onward; auto. exists A, B, before, after.
  split; [eauto using run_flat_waves | split; [apply (law_contact_place closure g); auto; apply allowed|]].
  split; auto. apply run_flat_waves with (b - a); auto.
  eapply Forall_impl; [|exact (Forall_and level' ahead)]. intros x [? ?]; split; auto; unfold pos; lra.
Qed.

(* The solutions over a step are exactly the lists of this form. *)
Theorem law_stepped_solution a L b Rt waves : a <> b -> proper L -> proper Rt ->
  law_solution (place a L) (place b Rt) waves <-> exists A B, law_wave_list a L b Rt A B waves.
Proof.
  intros stepped properL properR. rewrite law_solution_run. change (bed _ - bed _) with (b - a).
  split; [now apply solution_listed|]. intros (A & B & before & after & upstream & on_it & downstream & ->).
  destruct (law_step_proper _ _ _ on_it) as [properA properB].
  apply (flat_waves_run g gravity _ (b - a)) in upstream as [backward approach],
    downstream as [forward onward]; auto.
  assert (level : forall ok waves, Forall (moves ok) waves -> moving waves).
  { intros ok ?. apply Forall_impl. now intros ? []. }
  apply law_run_cut. split; [apply moving_run; eauto | split].
  - intros front x ->. apply Forall_elt in backward as (? & _ & ?). now split.
  - split; auto. split; [split; [now apply law_contact_place | simpl; lra]|].
    split; [|apply moving_run; eauto]. destruct forward as [|x ? (? & ? & _)]; constructor. split; auto.
Qed.

(* A crossing is what such a list has on the two sides of the step. *)
Theorem law_crosses_listed a L b Rt A B : proper L -> proper Rt ->
  law_crosses closure (g * (b - a)) L Rt A B <-> exists waves, law_wave_list a L b Rt A B waves.
Proof.
  intros properL properR. split.
  - intros (upstream & on_it & downstream). destruct (law_step_proper _ _ _ on_it).
    apply (flat_listed g _ a) in upstream as [before ?]; auto.
    apply (flat_listed g _ b) in downstream as [after ?]; auto. eexists _, before, after; auto.
  - intros (_ & before & after & ? & on_it & ? & _). destruct (law_step_proper _ _ _ on_it).
    repeat split; auto; eapply flat_listed; eauto.
Qed.

(* The crossing decides every wave of the list. *)
Theorem law_wave_list_unique a L b Rt A B waves waves' :
  law_wave_list a L b Rt A B waves -> law_wave_list a L b Rt A B waves' -> waves = waves'.
Proof.
  intros (? & ? & ? & _ & ? & ->) (? & ? & ? & _ & ? & ->). repeat f_equal; eauto using flat_waves_unique.
Qed.

(* The list has that one contact. *)
Lemma law_wave_list_contacts a L b Rt A B waves : law_wave_list a L b Rt A B waves ->
  contacts waves = [standing Contact a A b B] /\ proper A /\ proper B.
Proof.
  intros (before & after & upstream%flat_no_contacts & ?%law_step_proper & downstream%flat_no_contacts & ->).
  unfold contacts in *. now rewrite !filter_app, upstream, downstream.
Qed.

(* So the list decides the crossing too. *)
Theorem law_wave_list_injective a L b Rt A B A' B' waves :
  law_wave_list a L b Rt A B waves -> law_wave_list a L b Rt A' B' waves -> A = A' /\ B = B'.
Proof.
  intros (only & ? & ?)%law_wave_list_contacts (only' & ? & ?)%law_wave_list_contacts.
  unfold StepWaves.standing in *.
  split; [apply (place_injective g gravity a a) | apply (place_injective g gravity b b)]; congruence.
Qed.

(* The mirror image of a whole list. *)
Lemma law_wave_list_reflect a L b Rt A B waves : law_wave_list a L b Rt A B waves ->
  law_wave_list b (mirror Rt) a (mirror L) (mirror B) (mirror A) (reflect_all waves).
Proof.
  intros (before & after & upstream & on_it%law_step_mirror & downstream & ->).
  exists (reflect_all after), (reflect_all before). replace (g * (a - b)) with (- (g * (b - a))) by ring.
  rewrite !reflect_all_app, <- app_assoc.
  repeat split; auto; try (eapply flat_waves_reflect; [|eassumption]; unfold neg, pos; intros; lra).
  unfold reflect_all at 2, reflect_wave; simpl. now rewrite Ropp_0.
Qed.

(* The mirror image of a solution is a solution. *)
Lemma law_solution_reflect U V waves : physical U -> physical V ->
  law_solution U V waves -> law_solution (reflect V) (reflect U) (reflect_all waves).
Proof.
  intros (a & L & properL & ->)%(physical_placed g gravity)
    (b & Rt & properR & ->)%(physical_placed g gravity).
  destruct (Req_dec a b) as [level | stepped]; [rewrite !law_level_solution; auto using solution_reflect|].
  rewrite !reflect_place, !law_stepped_solution by auto using proper_mirror.
  intros (A & B & ?%law_wave_list_reflect); eauto.
Qed.
End Gravity.
