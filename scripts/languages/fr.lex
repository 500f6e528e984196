# French: everyday verbs, whose present tense often looks like a noun.
# A language model listed them.

paradigm er
ending e VERB
ending es VERB
ending ent VERB
ending ons VERB
ending ez VERB
ending er VERB
ending ais VERB
ending ait VERB
ending eras VERB

paradigm er-soft
ending e VERB
ending es VERB
ending ent VERB
ending ez VERB
ending er VERB
ending eras VERB

paradigm mute
ending e VERB
ending es VERB
ending ent VERB

paradigm ir
ending is VERB
ending it VERB
ending issons VERB
ending issez VERB
ending issent VERB
ending ir VERB

paradigm re
ending - VERB
ending s VERB
ending ons VERB
ending ez VERB
ending ent VERB
ending re VERB

stem accept er = accepter
stem accompagn er = accompagner
stem accroch er = accrocher
stem admir er = admirer
stem ador er = adorer
stem aid er = aider
stem aim er = aimer
stem ajout er = ajouter
stem allum er = allumer
stem amus er = amuser
stem apport er = apporter
stem arriv er = arriver
stem arros er = arroser
stem arrêt er = arrêter
stem attach er = attacher
stem attrap er = attraper
stem baiss er = baisser
stem bavard er = bavarder
stem bless er = blesser
stem boug er-soft = bouger
stem bricol er = bricoler
stem brill er = briller
stem bross er = brosser
stem brûl er = brûler
stem cach er = cacher
stem cass er = casser
stem chang er-soft = changer
stem chant er = chanter
stem charg er-soft = charger
stem chauff er = chauffer
stem cherch er = chercher
stem coll er = coller
stem command er = commander
stem commenc er-soft = commencer
stem compt er = compter
stem conseill er = conseiller
stem continu er = continuer
stem copi er = copier
stem couch er = coucher
stem coup er = couper
stem coût er = coûter
stem cri er = crier
stem cuisin er = cuisiner
stem dans er = danser
stem demand er = demander
stem dessin er = dessiner
stem devin er = deviner
stem discut er = discuter
stem donn er = donner
stem dout er = douter
stem décid er = décider
stem déjeun er = déjeuner
stem déménag er-soft = déménager
stem dépens er = dépenser
stem dérang er-soft = déranger
stem détest er = détester
stem dîn er = dîner
stem effac er-soft = effacer
stem embrass er = embrasser
stem emport er = emporter
stem emprunt er = emprunter
stem enseign er = enseigner
stem entr er = entrer
stem expliqu er = expliquer
stem fabriqu er = fabriquer
stem ferm er = fermer
stem film er = filmer
stem frapp er = frapper
stem frott er = frotter
stem fum er = fumer
stem fêt er = fêter
stem gagn er = gagner
stem gard er = garder
stem gar er = garer
stem gliss er = glisser
stem goût er = goûter
stem grond er = gronder
stem habill er = habiller
stem habit er = habiter
stem hésit er = hésiter
stem imagin er = imaginer
stem imprim er = imprimer
stem invit er = inviter
stem jou er = jouer
stem laiss er = laisser
stem lanc er-soft = lancer
stem lav er = laver
stem lou er = louer
stem mang er-soft = manger
stem manqu er = manquer
stem march er = marcher
stem mesur er = mesurer
stem mont er = monter
stem montr er = montrer
stem mélang er-soft = mélanger
stem mérit er = mériter
stem nag er-soft = nager
stem not er = noter
stem observ er = observer
stem os er = oser
stem oubli er = oublier
stem parl er = parler
stem partag er-soft = partager
stem pass er = passer
stem pens er = penser
stem piqu er = piquer
stem plac er-soft = placer
stem plant er = planter
stem pleur er = pleurer
stem pli er = plier
stem plong er-soft = plonger
stem port er = porter
stem pos er = poser
stem pouss er = pousser
stem pri er = prier
stem profit er = profiter
stem prépar er = préparer
stem présent er = présenter
stem prêt er = prêter
stem pêch er = pêcher
stem quitt er = quitter
stem racont er = raconter
stem ramass er = ramasser
stem rang er-soft = ranger
stem ras er = raser
stem rat er = rater
stem regard er = regarder
stem regrett er = regretter
stem remerci er = remercier
stem remplac er-soft = remplacer
stem rencontr er = rencontrer
stem rentr er = rentrer
stem repass er = repasser
stem repos er = reposer
stem respir er = respirer
stem ressembl er = ressembler
stem rest er = rester
stem retourn er = retourner
stem retrouv er = retrouver
stem rigol er = rigoler
stem rinc er-soft = rincer
stem roul er = rouler
stem répar er = réparer
stem réserv er = réserver
stem réveill er = réveiller
stem rêv er = rêver
stem salu er = saluer
stem saut er = sauter
stem sauv er = sauver
stem sembl er = sembler
stem serr er = serrer
stem siffl er = siffler
stem sign er = signer
stem soign er = soigner
stem sonn er = sonner
stem souffl er = souffler
stem souhait er = souhaiter
stem tap er = taper
stem termin er = terminer
stem tir er = tirer
stem tomb er = tomber
stem touch er = toucher
stem tourn er = tourner
stem touss er = tousser
stem travaill er = travailler
stem travers er = traverser
stem trich er = tricher
stem tricot er = tricoter
stem tromp er = tromper
stem trouv er = trouver
stem téléphon er = téléphoner
stem utilis er = utiliser
stem vers er = verser
stem vid er = vider
stem visit er = visiter
stem vol er = voler
stem vot er = voter
stem voyag er-soft = voyager
stem vérifi er = vérifier
stem écout er = écouter
stem épluch er = éplucher
stem étudi er = étudier
stem évit er = éviter
stem achèt mute = acheter
stem amèn mute = amener
stem appell mute = appeler
stem balai mute = balayer
stem célèbr mute = célébrer
stem complèt mute = compléter
stem emmèn mute = emmener
stem emploi mute = employer
stem enlèv mute = enlever
stem ennui mute = ennuyer
stem envoi mute = envoyer
stem espèr mute = espérer
stem essai mute = essayer
stem essui mute = essuyer
stem exagèr mute = exagérer
stem gèl mute = geler
stem inquièt mute = inquiéter
stem jett mute = jeter
stem lèv mute = lever
stem mèn mute = mener
stem nettoi mute = nettoyer
stem pai mute = payer
stem pès mute = peser
stem possèd mute = posséder
stem préfèr mute = préférer
stem promèn mute = promener
stem protèg mute = protéger
stem rappell mute = rappeler
stem répèt mute = répéter
stem sèch mute = sécher
stem sèm mute = semer
stem ouvr mute = ouvrir
stem offr mute = offrir
stem couvr mute = couvrir
stem découvr mute = découvrir
stem souffr mute = souffrir
stem cueill mute = cueillir
stem ag ir = agir
stem applaud ir = applaudir
stem atterr ir = atterrir
stem bât ir = bâtir
stem chois ir = choisir
stem fin ir = finir
stem fleur ir = fleurir
stem grand ir = grandir
stem gross ir = grossir
stem guér ir = guérir
stem maigr ir = maigrir
stem nourr ir = nourrir
stem obé ir = obéir
stem pun ir = punir
stem ralent ir = ralentir
stem rempl ir = remplir
stem roug ir = rougir
stem réfléch ir = réfléchir
stem réuss ir = réussir
stem sal ir = salir
stem vieill ir = vieillir
stem attend re = attendre
stem descend re = descendre
stem défend re = défendre
stem entend re = entendre
stem fond re = fondre
stem mord re = mordre
stem perd re = perdre
stem rend re = rendre
stem répond re = répondre
stem tond re = tondre
stem vend re = vendre
form apprends VERB = apprendre
form bois VERB = boire
form boit VERB = boire
form buvez VERB = boire
form comprends VERB = comprendre
form conduis VERB = conduire
form connais VERB = connaître
form cours VERB = courir
form court VERB = courir
form crois VERB = croire
form dors VERB = dormir
form dort VERB = dormir
form écris VERB = écrire
form lis VERB = lire
form lit VERB = lire
form mens VERB = mentir
form ment VERB = mentir
form mets VERB = mettre
form pars VERB = partir
form part VERB = partir
form peins VERB = peindre
form prends VERB = prendre
form reçois VERB = recevoir
form ris VERB = rire
form rit VERB = rire
form sens VERB = sentir
form sers VERB = servir
form sors VERB = sortir
form sort VERB = sortir
form souris VERB = sourire
form suis VERB = suivre
form tiens VERB = tenir
form vis VERB = vivre
form -je PRON = moi
form -tu PRON = toi
form -toi PRON = toi
form -le PRON = lui
form -la PRON = lui
form -les PRON = eux
form -lui PRON = lui
form -leur PRON = eux
form -en PRON = en
form -y PRON = y
form -t-on PRON = on
