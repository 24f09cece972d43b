(* Counting the solutions, and the regions of data where there are several. *)
From Coq Require Import Classical_Prop Lia.
From Swe.theory Require Export Conjectures Listing Branches.

(* A count is unique. *)
Lemma exactly_unique {T} n m (P : T -> Prop) : exactly n P -> exactly m P -> n = m.
Proof.
  intros (all & <- & distinct & members) (all' & <- & distinct' & members').
  apply Nat.le_antisymm; apply NoDup_incl_length; auto; intro x; now rewrite <- members, <- members'.
Qed.

(* It carries over a one-to-one correspondence. *)
Lemma exactly_transfer {S T} (pair : S -> T -> Prop) n P Q :
  (forall x, P x <-> exists y, pair x y) -> (forall y, Q y <-> exists x, pair x y) ->
  (forall x x' y y', pair x y -> pair x' y' -> x = x' <-> y = y') -> exactly n P -> exactly n Q.
Proof.
  intros domain range one_to_one (all & <- & distinct & members).
  assert (paired : forall x, In x all -> exists y, pair x y) by (intro; now rewrite <- members, domain).
  assert (exists images, length images = length all /\ NoDup images /\
            forall y, In y images <-> exists x, In x all /\ pair x y) as (images & ? & ? & listed).
  { clear - distinct paired one_to_one. induction distinct as [|x all new _ further].
    - exists []. repeat split; [constructor | easy | now intros (? & ? & _)].
    - destruct (paired x) as [y image], further as (images & ? & ? & listed); simpl; auto with datatypes.
      exists (y :: images). split; [simpl; auto | split].
      + constructor; auto. intros (x' & ? & image')%listed.
        now rewrite (proj2 (one_to_one _ _ _ _ image image')) in new.
      + intro z; simpl; rewrite listed. split; [intros [<- | (? & ? & ?)]; eauto|].
        intros (x' & [<- | ?] & image'); [left; now apply (one_to_one x x) | eauto]. }
  exists images. do 2 (split; auto). intro y. rewrite range, listed. split; [|intros (? & _ & ?); eauto].
  intros [x ?]. exists x. rewrite <- members, domain; eauto.
Qed.

(* A branch has one solution or none. *)
Lemma one_or_none (P : water -> water -> Prop) : (forall A B A' B', P A B -> P A' B' -> A = A' /\ B = B') ->
  exists n, exactly n (fun p => P (fst p) (snd p)) /\ (n <= 1)%nat /\ (n = 1%nat <-> exists A B, P A B).
Proof.
  intro unique. destruct (classic (exists A B, P A B)) as [some | none].
  - exists 1%nat. split; [|easy]. destruct some as (A & B & ?). exists [(A, B)].
    repeat split; [repeat constructor; auto | | now intros [<- | []]].
    destruct x as [A' B']; simpl; intro. destruct (unique A B A' B') as [<- <-]; auto.
  - exists 0%nat. split; [|split; [lia | easy]]. exists [].
    repeat split; [constructor | intro; apply none; eauto | easy].
Qed.

(* The counts of disjoint sets add. *)
Lemma exactly_add {T} n m (P Q : T -> Prop) : exactly n P -> exactly m Q -> (forall x, P x -> ~ Q x) ->
  exactly (n + m) (fun x => P x \/ Q x).
Proof.
  intros (all & <- & distinct & members) (all' & <- & distinct' & members') disjoint. exists (all ++ all').
  split; [apply app_length | split; [|intro; now rewrite in_app_iff, members, members']].
  assert (apart : forall x, In x all -> ~ In x all') by (intro; rewrite <- members, <- members'; auto).
  clear members. induction distinct; simpl in *; auto. constructor; [rewrite in_app_iff|]; firstorder.
Qed.

(* P holds of one, two or three things. There are several, and there are three, under these conditions. *)
Definition counted {T} (P : T -> Prop) (several three : Prop) :=
  exists n, exactly n P /\ (1 <= n <= 3)%nat /\ ((2 <= n)%nat <-> several) /\ (n = 3%nat <-> three).

Section Gravity.
Variable g : R.
Hypothesis gravity : 0 < g.
Notation place := (place g).

Section StepUp.
Variables (a b : R) (L Rt : water).
Hypotheses (step_up : a < b) (properL : proper L) (properR : proper Rt).
Let d := g * (b - a).
Let up : 0 < d. Proof. apply Rmult_lt_0_compat; lra. Qed.
Let wetL := proper_c L properL.
Let wetR := proper_c Rt properR.

(* The solutions at a step up are counted by their branches. *)
Lemma count_branches : counted (solution g (place a L) (place b Rt))
  ((exists A B, is_pass d L Rt A B) /\ exists A B, is_bore d L Rt A B) (exists A B, is_jump d L Rt A B).
Proof.
  destruct (one_or_none _ (one_pass d L Rt)) as (passes & count_pass & ? & has_pass).
  destruct (one_or_none _ (one_jump d L Rt)) as (jumps & count_jump & ? & has_jump).
  destruct (one_or_none (is_bore d L Rt)) as (bores & count_bore & ? & has_bore).
  { intros A B A' B'. now apply one_bore. }
  assert (some : passes = 1%nat \/ jumps = 1%nat \/ bores = 1%nat).
  { rewrite has_pass, has_jump, has_bore.
    destruct (crossing_exists d L Rt) as (A & B & [? | [? | ?]]%crosses_branches); eauto 6. }
  assert (both : jumps = 1%nat -> passes = 1%nat /\ bores = 1%nat).
  { rewrite has_pass, has_jump, has_bore. intros (A & B & [? ?]%jump_brings_both); eauto. }
  exists (passes + (jumps + bores))%nat. rewrite <- has_pass, <- has_jump, <- has_bore. split; [|lia].
  pose proof (branches_differ d L Rt up wetL) as differ.
  eapply (exactly_transfer (fun p => wave_list g a L b Rt (fst p) (snd p))); cycle 3.
  - apply exactly_add; [exact count_pass | apply exactly_add; [exact count_jump | exact count_bore |] |];
      intros [A B]; specialize (differ A B); simpl; tauto.
  - intros [A B]; simpl. now rewrite <- crosses_listed, crosses_branches.
  - intro waves. rewrite stepped_solution by (auto; lra).
    split; [intros (A & B & ?); now exists (A, B) | intros [[A B] ?]; eauto].
  - intros [A B] [A' B'] waves waves' listed listed'; simpl in *. split.
    + intros [= <- <-]. exact (wave_list_unique g gravity _ _ _ _ _ _ _ _ listed listed').
    + intros <-. now destruct (wave_list_injective g gravity _ _ _ _ _ _ _ _ _ listed listed') as [<- <-].
Qed.

(* A stream at the step, in the reduced variables. *)
Lemma stream_place : stream_at_step g (place a L) (place b Rt) <-> 0 < c L < u L.
Proof.
  unfold stream_at_step, wet. rewrite celerity_place by auto. pose proof (depth_place g gravity L properL).
  simpl; lra.
Qed.

(* A claim about U_L^o is one about the fast contact from L. *)
Lemma about_passed (P : state -> Prop) B K : keeps fast d L B -> behind B K ->
  (forall V, fast_image g (place a L) b V -> P (sharp g V)) <-> P (place b K).
Proof.
  intros toB toK. pose proof toB as (fastL & fastB & _). rewrite <- (sharp_place g gravity b B K) by auto.
  split.
  - intro all. apply all, fast_image_place; eauto.
  - intros ? V (B' & -> & toB')%fast_image_place; auto.
    now rewrite <- (fast_contact_unique _ _ _ _ toB toB').
Qed.

(* A claim about U_L^{#o} is one about the slow contact from the state behind L. *)
Lemma about_drowned (P : state -> Prop) J : fast L -> behind L J ->
  (forall V, slow_image g (sharp g (place a L)) b V -> P V) <-> forall D, keeps slow d J D -> P (place b D).
Proof.
  intros fastL toJ. rewrite (sharp_place g gravity a L J) by auto. destruct toJ as (slowJ & qJ & _).
  pose proof (fast_q_pos L fastL) as flows. rewrite <- qJ in flows. split.
  - intros all D ?. apply all, slow_image_place; eauto.
  - intros all V (D & -> & ?)%slow_image_place; auto.
Qed.

(* There is a jump exactly inside the region. *)
Lemma jump_region : (exists A B, is_jump d L Rt A B) <-> inside_region g (place a L) (place b Rt).
Proof.
  rewrite jump_iff by auto. unfold inside_region. rewrite stream_place. change (bed (place b Rt)) with b.
  assert (sides := fun V (slowV : slow V) => sides_place g gravity b V b Rt (proj1 slowV) properR). split.
  - intros (B & K & J & toB & stream & toK & swept & toJ & held). pose proof toB as [fastL _].
    rewrite (about_passed (fun V => below g V _) B K), (about_drowned _ J) by auto.
    split; [split; [apply fastL | eauto using climber_supercritical]|].
    split; [now apply (proj2 (fast_headroom g gravity a L b fastL) B) | split;
      [now apply sides; [apply toK|]|]].
    intros D toD. apply sides; [apply toD | auto].
  - intros (stream & room & swept & held). assert (fastL : fast L) by (unfold fast; lra).
    destruct (fast_headroom g gravity a L b fastL) as [[[B toB] _] strictly]; [lra|].
    destruct (behind_exists L fastL) as [J toJ], (behind_exists B) as [K toK]; [apply toB|].
    rewrite (about_passed (fun V => below g V _) B K) in swept by auto.
    rewrite (about_drowned _ J) in held by auto.
    exists B, K, J. split; auto. split; [now apply strictly|]. split; auto.
    split; [now apply sides; [apply toK|] | split; auto]. intros D toD. apply sides; [apply toD | auto].
Qed.

(* There are a pass and a bore exactly in the closed region. *)
Lemma choice_region : (exists A B, is_pass d L Rt A B) /\ (exists A B, is_bore d L Rt A B) <->
  closed_region g (place a L) (place b Rt).
Proof.
  rewrite bore_iff by auto. unfold closed_region. rewrite stream_place. change (bed (place b Rt)) with b.
  assert (sides := fun V (slowV : slow V) => sides_place g gravity b V b Rt (proj1 slowV) properR). split.
  - intros [(A & B & (_ & toB & K & toK & swept)%pass_iff) held]; auto. pose proof toB as [fastL _].
    pose proof (climber_supercritical _ _ _ up toB) as stream. destruct (behind_exists L fastL) as [J toJ].
    rewrite (about_passed (fun V => ~ above g V _) B K), (about_drowned _ J) by auto.
    split; [now destruct fastL|]. split; [apply fast_headroom; eauto|].
    split; [rewrite (proj1 (sides K (proj1 toK))); lra|]. intros D toD. pose proof toD as (_ & slowD & _).
    rewrite (proj2 (sides D slowD)), celerity_place by (destruct slowD; lra).
    intro calm. specialize (held J D stream toJ toD calm); lra.
  - intros (stream & room & swept & held). assert (fastL : fast L) by (unfold fast; lra). split.
    + apply fast_headroom in room as [B toB]; auto. destruct (behind_exists B) as [K toK]; [apply toB|].
      rewrite (about_passed (fun V => ~ above g V _) B K), (proj1 (sides K (proj1 toK))) in swept by auto.
      exists L, B. apply pass_iff; auto. do 2 (split; auto). exists K; split; auto; lra.
    + intros J D _ toJ toD calm. rewrite (about_drowned _ J) in held by auto. specialize (held D toD).
      destruct toD as (_ & slowD & _).
      rewrite (proj2 (sides D slowD)), celerity_place in held by (destruct slowD; lra).
      simpl in held; lra.
Qed.

(* So at a step up the regions decide the count. *)
Lemma count_up : let UL := place a L in let UR := place b Rt in
  counted (solution g UL UR) (either_way (closed_region g) UL UR) (either_way (inside_region g) UL UR).
Proof.
  destruct count_branches as (n & ? & ? & several & three). exists n. do 2 (split; auto).
  rewrite several, three, jump_region, choice_region.
  split; (split; [now left|]); intros [? | [(_ & _ & ?) _]]; auto; simpl in *; lra.
Qed.
End StepUp.

(* With no step there is one solution. *)
Lemma count_level a L Rt : proper L -> proper Rt -> exactly 1 (solution g (place a L) (place a Rt)).
Proof.
  intros properL properR. destruct (proj1 (flat_listed g any a L Rt properL properR)) as [waves listed].
  { apply flat_exists; now apply proper_c. }
  exists [waves]. split; auto. split; [repeat constructor; auto|]. intro others.
  rewrite level_solution by auto.
  split; [left; eauto using flat_waves_unique | now intros [<- | []]].
Qed.

(* A problem and its mirror image have as many solutions. *)
Lemma count_reflect n UL UR : exactly n (solution g (reflect UR) (reflect UL)) ->
  exactly n (solution g UL UR).
Proof.
  apply (exactly_transfer (fun image waves => image = reflect_all waves /\ solution g UL UR waves)).
  - intro image. split; [|intros (waves & -> & ?); now apply solution_reflect].
    intros solves%solution_reflect. rewrite !reflect_reflect in solves.
    eauto using eq_sym, reflect_all_twice.
  - intro waves. split; [eauto | now intros (? & _ & ?)].
  - intros ? ? waves waves' [-> _] [-> _]. split; [|now intros <-].
    intros same%(f_equal reflect_all). now rewrite !reflect_all_twice in same.
Qed.

(* The count for any data. *)
Theorem count_solutions UL UR : physical UL -> physical UR ->
  counted (solution g UL UR) (either_way (closed_region g) UL UR) (either_way (inside_region g) UL UR).
Proof.
  intros (a & L & properL & ->)%(physical_placed g gravity)
    (b & Rt & properR & ->)%(physical_placed g gravity).
  destruct (Rtotal_order a b) as [step_up | [<- | step_down]]; [now apply count_up | |].
  - exists 1%nat. split; [now apply count_level|]. split; [lia|].
    split; (split; [lia|]); intros [[(_ & _ & ?) _] | [(_ & _ & ?) _]]; simpl in *; lra.
  - destruct (count_up b a (mirror Rt) (mirror L)) as (n & count & ? & regions); auto using proper_mirror.
    exists n. split; [now apply count_reflect|]. split; auto.
    unfold either_way in *. rewrite !reflect_place, ?mirror_mirror in *. tauto.
Qed.
End Gravity.
