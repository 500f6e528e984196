# Portuguese: everyday verbs in all persons, and their infinitives as they stand before -lo and -la.
# A language model listed them.

paradigm ar
ending ar VERB
ending á VERB
ending o VERB
ending as VERB
ending a VERB
ending amos VERB
ending am VERB
ending aste VERB
ending ou VERB
ending aram VERB
ending ava VERB
ending avam VERB

paradigm ar-e
ending e VERB
ending em VERB
ending emos VERB
ending ei VERB

paradigm er
ending er VERB
ending ê VERB
ending o VERB
ending es VERB
ending e VERB
ending emos VERB
ending em VERB
ending i VERB
ending este VERB
ending eu VERB
ending eram VERB
ending a VERB
ending am VERB

paradigm ir
ending ir VERB
ending i VERB
ending o VERB
ending es VERB
ending e VERB
ending imos VERB
ending em VERB
ending iste VERB
ending iu VERB
ending iram VERB
ending a VERB
ending am VERB

stem abraç ar = abraçar
stem abrac ar-e = abraçar
stem abr ir = abrir
stem acab ar = acabar
stem acab ar-e = acabar
stem aceit ar = aceitar
stem aceit ar-e = aceitar
stem acend er = acender
stem acord ar = acordar
stem acord ar-e = acordar
stem ajud ar = ajudar
stem ajud ar-e = ajudar
stem almoç ar = almoçar
stem almoc ar-e = almoçar
stem alug ar = alugar
stem alugu ar-e = alugar
stem am ar = amar
stem am ar-e = amar
stem and ar = andar
stem and ar-e = andar
stem apag ar = apagar
stem apagu ar-e = apagar
stem apanh ar = apanhar
stem apanh ar-e = apanhar
stem aprend er = aprender
stem arrum ar = arrumar
stem arrum ar-e = arrumar
stem ass ar = assar
stem ass ar-e = assar
stem assin ar = assinar
stem assin ar-e = assinar
stem assist ir = assistir
stem atend er = atender
stem avis ar = avisar
stem avis ar-e = avisar
stem bat er = bater
stem beb er = beber
stem beij ar = beijar
stem beij ar-e = beijar
stem brinc ar = brincar
stem brinqu ar-e = brincar
stem busc ar = buscar
stem busqu ar-e = buscar
stem cant ar = cantar
stem cant ar-e = cantar
stem carreg ar = carregar
stem carregu ar-e = carregar
stem cham ar = chamar
stem cham ar-e = chamar
stem cheg ar = chegar
stem chegu ar-e = chegar
stem chor ar = chorar
stem chor ar-e = chorar
stem clic ar = clicar
stem cliqu ar-e = clicar
stem coloc ar = colocar
stem coloqu ar-e = colocar
stem com er = comer
stem começ ar = começar
stem comec ar-e = começar
stem compr ar = comprar
stem compr ar-e = comprar
stem consert ar = consertar
stem consert ar-e = consertar
stem cont ar = contar
stem cont ar-e = contar
stem convers ar = conversar
stem convers ar-e = conversar
stem convid ar = convidar
stem convid ar-e = convidar
stem corr er = correr
stem cort ar = cortar
stem cort ar-e = cortar
stem cozinh ar = cozinhar
stem cozinh ar-e = cozinhar
stem cuid ar = cuidar
stem cuid ar-e = cuidar
stem danç ar = dançar
stem danc ar-e = dançar
stem decid ir = decidir
stem deix ar = deixar
stem deix ar-e = deixar
stem descans ar = descansar
stem descans ar-e = descansar
stem desenh ar = desenhar
stem desenh ar-e = desenhar
stem deslig ar = desligar
stem desligu ar-e = desligar
stem devolv er = devolver
stem discut ir = discutir
stem divid ir = dividir
stem dobr ar = dobrar
stem dobr ar-e = dobrar
stem empurr ar = empurrar
stem empurr ar-e = empurrar
stem encontr ar = encontrar
stem encontr ar-e = encontrar
stem ensin ar = ensinar
stem ensin ar-e = ensinar
stem entend er = entender
stem entr ar = entrar
stem entr ar-e = entrar
stem entreg ar = entregar
stem entregu ar-e = entregar
stem envi ar = enviar
stem envi ar-e = enviar
stem escolh er = escolher
stem escond er = esconder
stem escrev er = escrever
stem escut ar = escutar
stem escut ar-e = escutar
stem esper ar = esperar
stem esper ar-e = esperar
stem estud ar = estudar
stem estud ar-e = estudar
stem evit ar = evitar
stem evit ar-e = evitar
stem explic ar = explicar
stem expliqu ar-e = explicar
stem fal ar = falar
stem fal ar-e = falar
stem fech ar = fechar
stem fech ar-e = fechar
stem ferv er = ferver
stem fic ar = ficar
stem fiqu ar-e = ficar
stem ganh ar = ganhar
stem ganh ar-e = ganhar
stem gast ar = gastar
stem gast ar-e = gastar
stem gost ar = gostar
stem gost ar-e = gostar
stem grit ar = gritar
stem grit ar-e = gritar
stem guard ar = guardar
stem guard ar-e = guardar
stem imprim ir = imprimir
stem insist ir = insistir
stem jant ar = jantar
stem jant ar-e = jantar
stem jog ar = jogar
stem jogu ar-e = jogar
stem junt ar = juntar
stem junt ar-e = juntar
stem lav ar = lavar
stem lav ar-e = lavar
stem lembr ar = lembrar
stem lembr ar-e = lembrar
stem levant ar = levantar
stem levant ar-e = levantar
stem lev ar = levar
stem lev ar-e = levar
stem lig ar = ligar
stem ligu ar-e = ligar
stem limp ar = limpar
stem limp ar-e = limpar
stem mand ar = mandar
stem mand ar-e = mandar
stem mex er = mexer
stem mistur ar = misturar
stem mistur ar-e = misturar
stem mor ar = morar
stem mor ar-e = morar
stem mostr ar = mostrar
stem mostr ar-e = mostrar
stem mud ar = mudar
stem mud ar-e = mudar
stem nad ar = nadar
stem nad ar-e = nadar
stem olh ar = olhar
stem olh ar-e = olhar
stem pag ar = pagar
stem pagu ar-e = pagar
stem par ar = parar
stem par ar-e = parar
stem part ir = partir
stem pass ar = passar
stem pass ar-e = passar
stem peg ar = pegar
stem pegu ar-e = pegar
stem pens ar = pensar
stem pens ar-e = pensar
stem pergunt ar = perguntar
stem pergunt ar-e = perguntar
stem permit ir = permitir
stem pint ar = pintar
stem pint ar-e = pintar
stem plant ar = plantar
stem plant ar-e = plantar
stem precis ar = precisar
stem precis ar-e = precisar
stem preench er = preencher
stem prepar ar = preparar
stem prepar ar-e = preparar
stem procur ar = procurar
stem procur ar-e = procurar
stem promet er = prometer
stem prov ar = provar
stem prov ar-e = provar
stem pux ar = puxar
stem pux ar-e = puxar
stem receb er = receber
stem reg ar = regar
stem regu ar-e = regar
stem reserv ar = reservar
stem reserv ar-e = reservar
stem resolv er = resolver
stem respond er = responder
stem salv ar = salvar
stem salv ar-e = salvar
stem sec ar = secar
stem sequ ar-e = secar
stem sent ar = sentar
stem sent ar-e = sentar
stem telefon ar = telefonar
stem telefon ar-e = telefonar
stem tent ar = tentar
stem tent ar-e = tentar
stem termin ar = terminar
stem termin ar-e = terminar
stem tir ar = tirar
stem tir ar-e = tirar
stem toc ar = tocar
stem toqu ar-e = tocar
stem tom ar = tomar
stem tom ar-e = tomar
stem trabalh ar = trabalhar
stem trabalh ar-e = trabalhar
stem troc ar = trocar
stem troqu ar-e = trocar
stem us ar = usar
stem us ar-e = usar
stem varr er = varrer
stem vend er = vender
stem viaj ar = viajar
stem viaj ar-e = viajar
stem vir ar = virar
stem vir ar-e = virar
stem visit ar = visitar
stem visit ar-e = visitar
stem viv er = viver
stem volt ar = voltar
stem volt ar-e = voltar
