# Spanish: everyday verbs in all persons, and those whose stem changes under stress.
# A language model listed them.

paradigm ar
ending ar VERB
ending o VERB
ending as VERB
ending a VERB
ending amos VERB
ending áis VERB
ending an VERB
ending aste VERB
ending ó VERB
ending aron VERB
ending ad VERB
ending abas VERB

paradigm ar-e
ending e VERB
ending es VERB
ending en VERB
ending emos VERB
ending é VERB

paradigm er
ending er VERB
ending o VERB
ending es VERB
ending e VERB
ending emos VERB
ending éis VERB
ending en VERB
ending í VERB
ending iste VERB
ending ió VERB
ending imos VERB
ending ieron VERB
ending a VERB
ending as VERB
ending an VERB
ending amos VERB
ending ed VERB

paradigm ir
ending ir VERB
ending o VERB
ending es VERB
ending e VERB
ending imos VERB
ending ís VERB
ending en VERB
ending í VERB
ending iste VERB
ending ió VERB
ending ieron VERB
ending a VERB
ending as VERB
ending an VERB
ending amos VERB
ending id VERB

paradigm stressed-ar
ending o VERB
ending as VERB
ending a VERB
ending an VERB
ending e VERB
ending es VERB
ending en VERB

paradigm stressed-er
ending o VERB
ending es VERB
ending e VERB
ending en VERB
ending a VERB
ending as VERB
ending an VERB

stem abraz ar = abrazar
stem abrac ar-e = abrazar
stem abr ir = abrir
stem acab ar = acabar
stem acab ar-e = acabar
stem acept ar = aceptar
stem acept ar-e = aceptar
stem ahorr ar = ahorrar
stem ahorr ar-e = ahorrar
stem alquil ar = alquilar
stem alquil ar-e = alquilar
stem am ar = amar
stem am ar-e = amar
stem apag ar = apagar
stem apagu ar-e = apagar
stem aparc ar = aparcar
stem aparqu ar-e = aparcar
stem aprend er = aprender
stem apunt ar = apuntar
stem apunt ar-e = apuntar
stem arregl ar = arreglar
stem arregl ar-e = arreglar
stem avis ar = avisar
stem avis ar-e = avisar
stem ayud ar = ayudar
stem ayud ar-e = ayudar
stem añad ir = añadir
stem bail ar = bailar
stem bail ar-e = bailar
stem baj ar = bajar
stem baj ar-e = bajar
stem barr er = barrer
stem bañ ar = bañar
stem bañ ar-e = bañar
stem beb er = beber
stem bes ar = besar
stem bes ar-e = besar
stem borr ar = borrar
stem borr ar-e = borrar
stem busc ar = buscar
stem busqu ar-e = buscar
stem call ar = callar
stem call ar-e = callar
stem cambi ar = cambiar
stem cambi ar-e = cambiar
stem camin ar = caminar
stem camin ar-e = caminar
stem cant ar = cantar
stem cant ar-e = cantar
stem carg ar = cargar
stem cargu ar-e = cargar
stem cen ar = cenar
stem cen ar-e = cenar
stem charl ar = charlar
stem charl ar-e = charlar
stem cocin ar = cocinar
stem cocin ar-e = cocinar
stem coloc ar = colocar
stem coloqu ar-e = colocar
stem com er = comer
stem compart ir = compartir
stem compr ar = comprar
stem compr ar-e = comprar
stem comprend er = comprender
stem contest ar = contestar
stem contest ar-e = contestar
stem copi ar = copiar
stem copi ar-e = copiar
stem corr er = correr
stem cort ar = cortar
stem cort ar-e = cortar
stem cos er = coser
stem cruz ar = cruzar
stem cruc ar-e = cruzar
stem cubr ir = cubrir
stem cuid ar = cuidar
stem cuid ar-e = cuidar
stem cumpl ir = cumplir
stem decid ir = decidir
stem dej ar = dejar
stem dej ar-e = dejar
stem desayun ar = desayunar
stem desayun ar-e = desayunar
stem descans ar = descansar
stem descans ar-e = descansar
stem dese ar = desear
stem dese ar-e = desear
stem dibuj ar = dibujar
stem dibuj ar-e = dibujar
stem discut ir = discutir
stem disfrut ar = disfrutar
stem disfrut ar-e = disfrutar
stem dobl ar = doblar
stem dobl ar-e = doblar
stem ech ar = echar
stem ech ar-e = echar
stem empuj ar = empujar
stem empuj ar-e = empujar
stem enseñ ar = enseñar
stem enseñ ar-e = enseñar
stem entr ar = entrar
stem entr ar-e = entrar
stem entreg ar = entregar
stem entregu ar-e = entregar
stem escond er = esconder
stem escrib ir = escribir
stem escuch ar = escuchar
stem escuch ar-e = escuchar
stem esper ar = esperar
stem esper ar-e = esperar
stem estudi ar = estudiar
stem estudi ar-e = estudiar
stem explic ar = explicar
stem expliqu ar-e = explicar
stem falt ar = faltar
stem falt ar-e = faltar
stem firm ar = firmar
stem firm ar-e = firmar
stem fum ar = fumar
stem fum ar-e = fumar
stem gan ar = ganar
stem gan ar-e = ganar
stem gast ar = gastar
stem gast ar-e = gastar
stem gir ar = girar
stem gir ar-e = girar
stem grit ar = gritar
stem grit ar-e = gritar
stem guard ar = guardar
stem guard ar-e = guardar
stem habl ar = hablar
stem habl ar-e = hablar
stem horne ar = hornear
stem horne ar-e = hornear
stem imprim ir = imprimir
stem insist ir = insistir
stem intent ar = intentar
stem intent ar-e = intentar
stem invit ar = invitar
stem invit ar-e = invitar
stem lav ar = lavar
stem lav ar-e = lavar
stem levant ar = levantar
stem levant ar-e = levantar
stem limpi ar = limpiar
stem limpi ar-e = limpiar
stem llam ar = llamar
stem llam ar-e = llamar
stem lleg ar = llegar
stem llegu ar-e = llegar
stem llen ar = llenar
stem llen ar-e = llenar
stem llev ar = llevar
stem llev ar-e = llevar
stem llor ar = llorar
stem llor ar-e = llorar
stem mand ar = mandar
stem mand ar-e = mandar
stem marc ar = marcar
stem marqu ar-e = marcar
stem met er = meter
stem mezcl ar = mezclar
stem mezcl ar-e = mezclar
stem mir ar = mirar
stem mir ar-e = mirar
stem nad ar = nadar
stem nad ar-e = nadar
stem necesit ar = necesitar
stem necesit ar-e = necesitar
stem olvid ar = olvidar
stem olvid ar-e = olvidar
stem pag ar = pagar
stem pagu ar-e = pagar
stem par ar = parar
stem par ar-e = parar
stem part ir = partir
stem pas ar = pasar
stem pas ar-e = pasar
stem pase ar = pasear
stem pase ar-e = pasear
stem pel ar = pelar
stem pel ar-e = pelar
stem permit ir = permitir
stem pint ar = pintar
stem pint ar-e = pintar
stem planch ar = planchar
stem planch ar-e = planchar
stem plant ar = plantar
stem plant ar-e = plantar
stem pregunt ar = preguntar
stem pregunt ar-e = preguntar
stem prepar ar = preparar
stem prepar ar-e = preparar
stem prest ar = prestar
stem prest ar-e = prestar
stem promet er = prometer
stem puls ar = pulsar
stem puls ar-e = pulsar
stem qued ar = quedar
stem qued ar-e = quedar
stem quit ar = quitar
stem quit ar-e = quitar
stem recib ir = recibir
stem regal ar = regalar
stem regal ar-e = regalar
stem regres ar = regresar
stem regres ar-e = regresar
stem rellen ar = rellenar
stem rellen ar-e = rellenar
stem reserv ar = reservar
stem reserv ar-e = reservar
stem respond er = responder
stem revis ar = revisar
stem revis ar-e = revisar
stem romp er = romper
stem sac ar = sacar
stem saqu ar-e = sacar
stem salt ar = saltar
stem salt ar-e = saltar
stem salud ar = saludar
stem salud ar-e = saludar
stem sec ar = secar
stem sequ ar-e = secar
stem sub ir = subir
stem sufr ir = sufrir
stem tem er = temer
stem termin ar = terminar
stem termin ar-e = terminar
stem tir ar = tirar
stem tir ar-e = tirar
stem toc ar = tocar
stem toqu ar-e = tocar
stem tom ar = tomar
stem tom ar-e = tomar
stem trabaj ar = trabajar
stem trabaj ar-e = trabajar
stem us ar = usar
stem us ar-e = usar
stem vend er = vender
stem viaj ar = viajar
stem viaj ar-e = viajar
stem visit ar = visitar
stem visit ar-e = visitar
stem viv ir = vivir
stem acentú stressed-ar = acentuar
form acentuar VERB
stem actú stressed-ar = actuar
form actuar VERB
stem adecú stressed-ar = adecuar
form adecuar VERB
stem atenú stressed-ar = atenuar
form atenuar VERB
stem continú stressed-ar = continuar
form continuar VERB
stem devalú stressed-ar = devaluar
form devaluar VERB
stem efectú stressed-ar = efectuar
form efectuar VERB
stem evalú stressed-ar = evaluar
form evaluar VERB
stem exceptú stressed-ar = exceptuar
form exceptuar VERB
stem fluctú stressed-ar = fluctuar
form fluctuar VERB
stem gradú stressed-ar = graduar
form graduar VERB
stem habitú stressed-ar = habituar
form habituar VERB
stem insinú stressed-ar = insinuar
form insinuar VERB
stem perpetú stressed-ar = perpetuar
form perpetuar VERB
stem puntú stressed-ar = puntuar
form puntuar VERB
stem sitú stressed-ar = situar
form situar VERB
stem tatú stressed-ar = tatuar
form tatuar VERB
stem amplí stressed-ar = ampliar
form ampliar VERB
stem ansí stressed-ar = ansiar
form ansiar VERB
stem confí stressed-ar = confiar
form confiar VERB
stem crí stressed-ar = criar
form criar VERB
stem desafí stressed-ar = desafiar
form desafiar VERB
stem desconfí stressed-ar = desconfiar
form desconfiar VERB
stem desví stressed-ar = desviar
form desviar VERB
stem enfrí stressed-ar = enfriar
form enfriar VERB
stem enví stressed-ar = enviar
form enviar VERB
stem espí stressed-ar = espiar
form espiar VERB
stem esquí stressed-ar = esquiar
form esquiar VERB
stem fí stressed-ar = fiar
form fiar VERB
stem fotografí stressed-ar = fotografiar
form fotografiar VERB
stem guí stressed-ar = guiar
form guiar VERB
stem lí stressed-ar = liar
form liar VERB
stem reenví stressed-ar = reenviar
form reenviar VERB
stem resfrí stressed-ar = resfriar
form resfriar VERB
stem rocí stressed-ar = rociar
form rociar VERB
stem vací stressed-ar = vaciar
form vaciar VERB
stem varí stressed-ar = variar
form variar VERB
stem aísl stressed-ar = aislar
stem aúll stressed-ar = aullar
stem maúll stressed-ar = maullar
stem rehús stressed-ar = rehusar
stem acuerd stressed-ar = acordar
stem acuest stressed-ar = acostar
stem apriet stressed-ar = apretar
stem calient stressed-ar = calentar
stem cierr stressed-ar = cerrar
stem comprueb stressed-ar = comprobar
stem cuent stressed-ar = contar
stem cuest stressed-ar = costar
stem despiert stressed-ar = despertar
stem encuentr stressed-ar = encontrar
stem meriend stressed-ar = merendar
stem muestr stressed-ar = mostrar
stem piens stressed-ar = pensar
stem prueb stressed-ar = probar
stem recomiend stressed-ar = recomendar
stem recuerd stressed-ar = recordar
stem sient stressed-ar = sentar
stem suelt stressed-ar = soltar
stem suen stressed-ar = sonar
stem sueñ stressed-ar = soñar
stem vuel stressed-ar = volar
stem prohíb stressed-er = prohibir
stem reún stressed-er = reunir
stem devuelv stressed-er = devolver
stem duerm stressed-er = dormir
stem enciend stressed-er = encender
stem entiend stressed-er = entender
stem hierv stressed-er = hervir
stem mid stressed-er = medir
stem mient stressed-er = mentir
stem muerd stressed-er = morder
stem muev stressed-er = mover
stem pid stressed-er = pedir
stem pierd stressed-er = perder
stem prefier stressed-er = preferir
stem repit stressed-er = repetir
stem sirv stressed-er = servir
stem vist stressed-er = vestir
stem vuelv stressed-er = volver
stem rí stressed-er = reír
stem sonrí stressed-er = sonreír
stem frí stressed-er = freír
